using Gps.Cli;

Rehearsal.Start(args);
var signals = Interrupt.Watch();
var exitCode = Tool.Run(args, Terminal.OfConsole());
GC.KeepAlive(signals);
return exitCode;

using Gps.Cli;

Rehearsal.Start(args);
return Tool.Run(args, Terminal.OfConsole());

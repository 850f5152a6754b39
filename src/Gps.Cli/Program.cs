using Gps.Cli;

return Tool.Run(args, Terminal.OfConsole());

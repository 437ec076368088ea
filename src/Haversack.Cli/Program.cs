using Haversack.Cli;
using Haversack.Cli.Terminals;

using var interrupt = new InterruptSignal();
var exitCode = CommandLine.Run(args, StandardStreams.OpenTerminal(interrupt.Token));
return exitCode == ExitCode.Interrupted && interrupt.IsTermination ? ExitCode.Terminated : exitCode;

using System.Runtime.InteropServices;
using EegML.Cli;

Icu.AllowMissing();

// The first Ctrl-C lets the work stop between pieces and tidy up; a second one ends the process at once.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
Terminal terminal = Host.Terminal(stop.Token);
using Supervisor? supervisor = Supervisor.For(args, terminal);
return CommandLine.Run(args, terminal);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}

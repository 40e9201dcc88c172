using System.Runtime.InteropServices;

namespace Billing.Stack.Processes;

internal enum Signal
{
    Interrupt = 2,
    Quit = 3,
    Kill = 9,
    Terminate = 15,
}

/// <summary>A signal for a process that has already gone is not an error.</summary>
internal static class Signals
{
    public static void Send(int processId, Signal signal) => _ = Kill(processId, (int)signal);

    public static void SendToGroup(int leaderId, Signal signal) => _ = Kill(-leaderId, (int)signal);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int processId, int signal);
}

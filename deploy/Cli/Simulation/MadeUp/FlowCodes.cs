namespace Billing.Cli.Simulation.MadeUp;

/// <summary>The SII's codes for the kinds of flow that are made up here.</summary>
internal static class FlowCodes
{
    public const string PeriodicRegisters = "PNO";
    public const string SwitchRegisters = "SNM";
    public const string ClosingRegisters = "DS";
    public const string RectifiedRegisters = "RNO";
    public const string Curves = "PDO";
}

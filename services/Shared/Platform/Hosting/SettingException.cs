namespace Billing.Platform.Hosting;

/// <summary>A setting is wrong or missing. The message names it, in one line.</summary>
public sealed class SettingException(string message) : InvalidOperationException(message.ReplaceLineEndings(" "))
{
    /// <summary>What a process ends with after saying so: EX_CONFIG of sysexits.h.</summary>
    public const int ExitStatus = 78;
}

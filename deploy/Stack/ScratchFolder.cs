namespace Billing.Stack;

/// <summary>A private temporary folder, fit to be a data folder. Dispose of its stack first.</summary>
public sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("billing-").FullName;

    public void Dispose() => Data.PrivateFiles.DeleteFolder(Path);
}

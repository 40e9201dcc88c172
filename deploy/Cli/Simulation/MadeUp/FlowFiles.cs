using Billing.Pricing;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>SII flows from a made-up distributor to the made-up supplier, named as the SII names them.</summary>
internal static class FlowFiles
{
    private const string Distributor = "01234567897";

    /// <param name="code">From <see cref="FlowCodes"/>.</param>
    /// <param name="month">The month that was measured.</param>
    /// <param name="blocks">From <see cref="FlowBlocks"/>.</param>
    /// <returns>The paths, as <see cref="SplitFiles.Write"/> gives them.</returns>
    public static IEnumerable<string> Write(
        string folder,
        string code,
        YearMonth month,
        LocalDate sent,
        IEnumerable<string> blocks,
        int mostBytes = SplitFiles.MostBytes
    )
    {
        const string Supplier = Issuer.ExampleVat;
        var name = $"{Distributor}_{Supplier}_{month:yyyyMM}_{code}_{sent:yyyyMMdd}060000";
        var head = $"""
            <FlussoMisure CodFlusso="{code}"><IdentificativiFlusso><PIvaUtente>{Supplier}</PIvaUtente>
            <PIvaDistributore>{Distributor}</PIvaDistributore><CodContrDisp>DP0002</CodContrDisp></IdentificativiFlusso>

            """;
        return SplitFiles.Write(PathOf, head, blocks, "</FlussoMisure>\n", mostBytes);

        string PathOf(int number) => Path.Combine(folder, $"{name}_{number}DP0002_R.xml");
    }
}

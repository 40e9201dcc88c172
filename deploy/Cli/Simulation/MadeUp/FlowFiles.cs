using Billing.ServiceDefaults.Hosting;

namespace Billing.Cli.Simulation.MadeUp;

/// <summary>SII flows from a made-up distributor to the made-up supplier, named as the SII names them.</summary>
internal static class FlowFiles
{
    private const string Distributor = "01234567897";

    /// <param name="code">
    /// PNO for registers, SNM for those of a switch, DS for the last ones, RNO to rectify them, PDO for curves.
    /// </param>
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
    ) =>
        SplitFiles.Write(
            number =>
                Path.Combine(
                    folder,
                    $"{Distributor}_{SupplierSettings.ExampleVat}_{month:yyyyMM}_{code}_{sent:yyyyMMdd}060000_{number}DP0002_R.xml"
                ),
            $"""
            <FlussoMisure CodFlusso="{code}"><IdentificativiFlusso><PIvaUtente>{SupplierSettings.ExampleVat}</PIvaUtente>
            <PIvaDistributore>{Distributor}</PIvaDistributore><CodContrDisp>DP0002</CodContrDisp></IdentificativiFlusso>

            """,
            blocks,
            "</FlussoMisure>\n",
            mostBytes
        );
}

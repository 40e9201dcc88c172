using System.Globalization;
using System.Text;
using Billing.Platform.Hosting;

namespace Billing.Cli.Benchmarks;

/// <summary>SII flows of any size, for January 2026. The PODs and the values are made up.</summary>
internal static class MadeUpFlows
{
    private const string Distributor = "01234567897";
    private const string Point = "<DatiPdp><Trattamento>F</Trattamento><Tensione>230</Tensione><Ka>1,000</Ka><Kr>1,000</Kr><Kp>1,000</Kp></DatiPdp>";
    private const string Actual = "<Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato>";

    /// <param name="code">PNO for registers, PDO for curves.</param>
    /// <returns>The file's path.</returns>
    public static string Write(string folder, string code, int bytes)
    {
        var path = Path.Combine(folder, $"{Distributor}_{SupplierSettings.ExampleVat}_202601_{code}_20260205060000_{bytes / 100_000}DP0001_R.xml");
        var random = new Random(1);
        using var file = File.CreateText(path);
        file.WriteLine($"""<FlussoMisure CodFlusso="{code}"><IdentificativiFlusso><PIvaUtente>{SupplierSettings.ExampleVat}</PIvaUtente>""");
        file.WriteLine($"<PIvaDistributore>{Distributor}</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>");
        for (var (pod, written) = (1, 0); written < bytes; pod++)
        {
            var block = $"<DatiPod><Pod>IT999E{pod:D8}</Pod>{(code == "PDO" ? Curve(random) : Registers(random))}</DatiPod>";
            file.WriteLine(block);
            written += block.Length + 1;
        }

        file.WriteLine("</FlussoMisure>");
        return path;
    }

    private static string Registers(Random random) => $"<DataMisura>31/01/2026</DataMisura>{Point}<Misura>{Actual}"
        + $"<EaF1>{random.Next(9999)},000</EaF1><EaF2>{random.Next(9999)},000</EaF2><EaF3>{random.Next(9999)},000</EaF3></Misura>";

    private static string Curve(Random random)
    {
        var block = new StringBuilder($"<MeseAnno>01/2026</MeseAnno>{Point}<Misura>{Actual}");
        for (var day = 1; day <= 31; day++)
        {
            block.Append("\n<Ea Dst=\"0\"");
            for (var quarter = 1; quarter <= 96; quarter++)
            {
                block.Append(CultureInfo.InvariantCulture, $" E{quarter}=\"0,{random.Next(1000):D3}\"");
            }

            block.Append(CultureInfo.InvariantCulture, $">{day}</Ea>");
        }

        return block.Append("</Misura>").ToString();
    }
}

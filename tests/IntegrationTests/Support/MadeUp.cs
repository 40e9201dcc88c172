using System.IO.Compression;
using System.Text;
using Billing.Inputs;
using Billing.Pricing;

namespace Billing.IntegrationTests.Support;

internal sealed record TestFile(string Name, byte[] Content)
{
    public TestFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }

    /// <returns>Its path.</returns>
    public string SaveIn(string folder)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, Name);
        File.WriteAllBytes(path, Content);
        return path;
    }
}

/// <summary>Input files. Every customer, reading, rate and price in them is made up.</summary>
internal static class MadeUp
{
    /// <summary>0.10 EUR/kWh and 120 EUR a year.</summary>
    public const string Fixed = "made-up-fixed";

    /// <summary>The PUN by band and 120 EUR a year.</summary>
    public const string Indexed = "made-up-indexed";

    /// <summary>The PUN by hour, weighted by the curve or else by the PRA, and 120 EUR a year.</summary>
    public const string Hourly = "made-up-hourly";

    /// <summary>
    /// A resident's whole month of 100 kWh at 3 kW and 0.10 EUR/kWh: sale 10 + 10, network 2 + 6 + 1 + 0.20 + 0.01 +
    /// 0.06, system 3 + 0.20, no excise, and VAT 3.25.
    /// </summary>
    public const decimal TotalOf100Kwh = 35.72m;

    /// <summary>A PNG of two pixels, in base 64.</summary>
    public const string Logo =
        "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAYAAAD0In+KAAAAEUlEQVR4nGMUCchrYGBgYAAAB/YBVO8njPYAAAAASUVORK5CYII=";

    public static IReadOnlyList<TestFile> Offers { get; } =
    [
        Offer(Fixed, "bands: single, price: 0.10"),
        Offer(Indexed, "bands: F1/F2/F3, price: pun"),
        Offer(Hourly, "bands: hourly, price: pun, without_curve: pra"),
    ];

    /// <summary>All that a household pays, on every day that can be billed.</summary>
    public static TestFile HouseholdRates { get; } =
        Rates(
            Pricing.Calendar.Rome.BillableDays,
            ("SIGMA1,domestic,fixed", 24),
            ("SIGMA2,domestic,power", 24),
            ("SIGMA3,domestic,energy", 0.01m),
            ("UC3,domestic,energy", 0.002m),
            ("UC6,domestic,energy", 0.0001m),
            ("UC6,domestic,power", 0.24m),
            ("ASOS,domestic,energy", 0.03m),
            ("ASOS,non-resident,fixed", 96),
            ("ARIM,domestic,energy", 0.002m),
            ("EXCISE,domestic,energy", 0.02m),
            ("VAT,domestic,ratio", 0.1m),
            ("CANONE,resident,fixed", 90),
            ("LOSSES,LV,ratio", 0.1m)
        );

    public static TestFile Offer(string id, string energy, string more = "") =>
        new(
            $"{id}.yaml",
            $"id: {id}\nname: Made up\nenergy: {{ {energy} }}\ncharges:\n  - {{ name: Fee, per: year, price: 120 }}\n{more}"
        );

    public static TestFile Rates(DayRange days, params (string Charge, decimal Value)[] rates) =>
        Table(
            "made-up-rates.csv",
            "component,class,quota,from,to,value",
            rates.Select(rate => $"{rate.Charge},{days.From.Iso()},{days.To.Iso()},{rate.Value}")
        );

    /// <summary>A resident of 3 kW who declares 10 kWh a day.</summary>
    public static string Supply(
        SupplyId id,
        string offer = Fixed,
        string treatment = "bands",
        string canone = "no",
        string kw = "3",
        string option = "variable",
        string taxCode = "TSTAAB50A01H501E"
    ) =>
        $"{id.Pod},Cliente D'Esempio,{taxCode},,Via Prova 2,47121,Forlì,FC,a@example.com,{offer},{id.Start.Iso()},resident,{kw},{treatment},3650,transfer,,email,{option},{canone},,";

    /// <summary>The same as <see cref="Supply"/>, for the API.</summary>
    public static SupplyOrder Order(SupplyId id, string offer) =>
        (
            (SuppliesContent)
                InputReader
                    .Read(
                        new InputFile("supplies.csv", Supplies(Supply(id, offer)).Content),
                        new ReadOptions(null, default, new SiiCodes())
                    )
                    .Content!
        )
            .Supplies[0]
            .Value;

    /// <summary>The first row is on line 2.</summary>
    public static TestFile Supplies(params IEnumerable<string> rows) =>
        Table(
            "supplies.csv",
            "pod,customer,tax_code,vat_number,address,postcode,city,province,email,offer,start,use,kw,treatment,annual_kwh,payment,iban,delivery,option,canone,bonus,note",
            rows
        );

    /// <param name="price">In EUR/kWh, for every band.</param>
    public static TestFile MonthlyPun(YearMonth month, decimal price) =>
        Table("made-up-pun.csv", "month,F0,F1,F2,F3,F23", [$"{month.Iso()},{price},{price},{price},{price},{price}"]);

    /// <param name="valueOf">Of an hour counted from 1, on days that have 24.</param>
    public static TestFile ByHour(string header, DayRange days, Func<int, int> valueOf) =>
        Table(
            "made-up-hours.csv",
            header,
            days.EachDay()
                .SelectMany(_ => Enumerable.Range(1, 24), (day, hour) => $"{day.Iso()},{hour},{valueOf(hour)}")
        );

    /// <summary>
    /// Registers that have counted <paramref name="kwh"/> since they stood at 1000 each: half of it in F1, and a
    /// quarter in each other band.
    /// </summary>
    public static string Reading(Pod pod, LocalDate day, int kwh) =>
        $"<Pod>{pod}</Pod><DataMisura>{day:dd/MM/yyyy}</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp>"
        + $"<Misura><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>{1000 + (kwh / 2)}</EaF1><EaF2>{1000 + (kwh / 4)}</EaF2><EaF3>{1000 + (kwh / 4)}</EaF3></Misura>";

    /// <summary>The readings before and after each supply's first month.</summary>
    public static TestFile FirstMonth(int kwh, params IReadOnlyList<SupplyId> supplies) =>
        Flow(
            "PNO",
            supplies[0].Start.PlusMonths(1),
            supplies.SelectMany(id =>
                new[]
                {
                    Reading(id.Pod, id.Start.PlusDays(-1), 0),
                    Reading(id.Pod, id.Start.With(DateAdjusters.EndOfMonth), kwh),
                }
            )
        );

    /// <summary>An SII flow. The first block is on line 3, and each has a line.</summary>
    public static TestFile Flow(
        string code,
        LocalDate sent,
        IEnumerable<string> blocks,
        string vat = Issuer.ExampleVat
    ) =>
        new(
            $"01234567897_{vat}_{sent:yyyyMM}_{code}_{sent:yyyyMMdd}060000_1DP0001_R.xml",
            $"<FlussoMisure CodFlusso=\"{code}\">\n<IdentificativiFlusso><PIvaUtente>{vat}</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore></IdentificativiFlusso>\n"
                + string.Concat(blocks.Select(block => $"<DatiPod>{block}</DatiPod>\n"))
                + "</FlussoMisure>\n"
        );

    public static TestFile Table(string name, string header, IEnumerable<string> rows) =>
        new(name, string.Join('\n', rows.Prepend(header)) + "\n");

    public static TestFile Zip(string name, params TestFile[] files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry(file.Name).Open();
                entry.Write(file.Content);
            }
        }

        return new TestFile(name, bytes.ToArray());
    }
}

using System.Text;
using Billing.Gateway.Access;
using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Plans;
using Billing.Platform.Messaging;
using Billing.Platform.Storage;
using Billing.Rating.Months;
using Billing.Supplies.Extras;

namespace Billing.UnitTests.Pins;

/// <summary>
/// Values that are hashed from text and then stored. If the text changes, what is stored no longer matches:
/// months are rated again, and a repeated request or bank movement counts twice. All inputs are made up.
/// </summary>
public sealed class FingerprintTests
{
    private static readonly SupplyMonth July = new(Example.Resident);

    [Fact]
    public void Rated_months_keep_their_fingerprints()
    {
        var large = new SupplyMonth(Example.Business(30)) { Reactive = Example.Kwh(50) };
        var hourly = OnOffer("bands: hourly, price: pun");
        hourly = hourly with { Terms = hourly.Terms with { Treatment = Treatment.Hourly } };
        var mostDays = hourly.Tariffs.WithMadeUpHourlyPun(Days("2026-07-01", "2026-07-29"), (_, _) => 100);
        var months = new Dictionary<string, SupplyMonth>
        {
            ["resident"] = July,
            ["estimated"] = July with { Quality = Quality.Estimated },
            ["with-canone"] = new(Example.Resident with { Canone = true }),
            ["two-powers"] = July with { Then = Example.Resident with { From = Day("2026-07-11"), Kw = 6 } },
            ["two-bands"] = OnOffer("bands: F1/F23, price: { F1: 0.15, F23: 0.13 }"),
            ["one-band"] = OnOffer("bands: single, price: 0.10"),
            ["large"] = large with { Tariffs = Tariffs.MadeUpForLargePoints, PeakKw = 25 },
            ["no-peak-or-rate"] = large with { Tariffs = Tariffs.WithoutMoreRates },
            ["reactive-without-bands"] = large with { Wh = Example.Unbanded(2000), PeakKw = 25 },
            ["price-without-bands"] = OnOffer("bands: F1/F23, price: { F1: 0.15, F23: 0.13 }") with
            {
                Wh = Example.Unbanded(100),
            },
            ["no-pun-or-rates"] = July with { Days = Days("2001-07") },
            ["no-hourly-pun"] = (hourly with { Days = Days("2001-07") }).WithCurve((_, _) => 100),
            ["some-hourly-pun"] = (hourly with { Tariffs = mostDays }).WithCurve((_, _) => 100),
            ["no-components"] = OnOffer("bands: single, price: 0.10", Tariffs.None),
            ["no-offer"] = new(Example.Resident.On("unheard-of")),
            ["faulty-reading"] = July with { Problem = "it falls" },
        };

        new Pin("fingerprints-rating.txt").AssertSame(months.SelectMany(month => Describe(month.Key, month.Value)));
    }

    [Fact]
    public void Measured_months_keep_their_fingerprints()
    {
        var opening = Flow.Reading("2025-12-31", "100/100/100");
        var january = Days("2026-01");
        var points = new Dictionary<string, MeteredPoint>
        {
            ["by-band"] = After(Flow.Reading("2026-01-31", "200/160/140.5")),
            ["self-read"] = After(Flow.Reading("2026-01-31", "200/160/140", kind: "A")),
            ["estimated"] = After(Flow.Reading("2026-01-15", "200/160/140")).CloseThrough("2026-01"),
            ["one-register"] = MeteredPoint.With(Flow.Reading("2025-12-31", "100"), Flow.Reading("2026-01-31", "250")),
            ["reactive-and-peak"] = MeteredPoint.With(
                Flow.Reading("2025-12-31", "100/100/100", more: Flow.Reactive("10/10/10")),
                Flow.Reading("2026-01-31", "200/160/140", more: Flow.Reactive("50/30/20"))
            ),
            ["curve"] = MeteredPoint.With(Flow.Curve(january, 125)),
            ["falls"] = After(Flow.Reading("2026-01-31", "50/160/140")),
            ["falls-with-digits"] = After(Flow.Reading("2026-01-31", "50/160/140", digits: 6)),
            ["jumps"] = After(Flow.Reading("2026-01-31", "9000000/160/140", ka: 1000)),
            ["spare-registers"] = MeteredPoint.With(
                Flow.Reading("2025-12-31", "100/100/100/0/0/0"),
                Flow.Reading("2026-01-31", "200/160/140/5/0/0")
            ),
            ["no-multiplier"] = After(Flow.Reading("2026-01-31", "200/160/140", ka: 0)),
            ["curve-against-registers"] = After(Flow.Curve(january, 125, "101/101/101")),
        };

        new Pin("fingerprints-metering.txt").AssertSame(points.SelectMany(point => Describe(point.Key, point.Value)));

        MeteredPoint After(Flow flow) => MeteredPoint.With(opening, flow);
    }

    [Fact]
    public void Bank_movements_keep_their_keys()
    {
        const string Payer = $"<RltdPties><DbtrAcct><Id><IBAN>{Example.Iban}</IBAN></Id></DbtrAcct></RltdPties>";
        const string Said =
            $"<Refs><MsgId>M1</MsgId><EndToEndId>E1</EndToEndId></Refs>{Payer}<RmtInf><Ustrd>Bolletta 1</Ustrd></RmtInf>";
        string[] entries =
        [
            Entry("10.50", "CRDT", "<AcctSvcrRef>R1</AcctSvcrRef>", Said),
            Entry("10.5", "CRDT", "<AcctSvcrRef>R2</AcctSvcrRef>", Said),
            Entry("20.00", "CRDT", "", Said),
            Entry("20.00", "CRDT", "", Said),
            Entry("30.00", "DBIT", "", Said),
            Entry("40.00", "DBIT", "<AcctSvcrRef>R3</AcctSvcrRef>", $"{Said}<RtrInf><Rsn><Cd>AM04</Cd></Rsn></RtrInf>"),
            Entry(
                "3.00",
                "CRDT",
                "<AcctSvcrRef>R4</AcctSvcrRef>",
                $"{Amount("1.00")}{Said}</TxDtls><TxDtls>{Amount("2.00")}"
            ),
        ];
        var statement = Files.Text(
            "statement.xml",
            """<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><GrpHdr><MsgId>S</MsgId></GrpHdr>""",
            $"<Stmt><Id>S</Id><Acct><Id><IBAN>{Example.Iban}</IBAN></Id></Acct>{string.Concat(entries)}</Stmt>",
            "</BkToCstmrStmt></Document>"
        );
        var report = Files.Text(
            "status.xml",
            """<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.10"><CstmrPmtStsRpt>""",
            "<GrpHdr><MsgId>S</MsgId><CreDtTm>2026-02-03T08:00:00</CreDtTm></GrpHdr>",
            "<OrgnlGrpInfAndSts><OrgnlMsgId>M</OrgnlMsgId><GrpSts>PART</GrpSts></OrgnlGrpInfAndSts>",
            "<OrgnlPmtInfAndSts><OrgnlPmtInfId>P1</OrgnlPmtInfId>",
            "<TxInfAndSts><OrgnlEndToEndId>E1</OrgnlEndToEndId><TxSts>RJCT</TxSts></TxInfAndSts></OrgnlPmtInfAndSts>",
            "<OrgnlPmtInfAndSts><OrgnlPmtInfId>P2</OrgnlPmtInfId><PmtInfSts>RJCT</PmtInfSts></OrgnlPmtInfAndSts>",
            "</CstmrPmtStsRpt></Document>"
        );

        new Pin("fingerprints-bank.txt").AssertSame(
            from file in new[] { statement, report }
            from row in ((BankContent)file.Read()).Movements.Index()
            select $"{file.Name} {row.Index + 1} {row.Item.Value.Kind.Word()} {row.Item.Value.Key}"
        );

        static string Amount(string euros) => $"<Amt Ccy=\"EUR\">{euros}</Amt>";

        static string Entry(string euros, string direction, string reference, string details) =>
            $"<Ntry>{Amount(euros)}<CdtDbtInd>{direction}</CdtDbtInd><Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>2026-02-03</Dt></BookgDt>"
            + $"{reference}<NtryDtls><TxDtls>{details}</TxDtls></NtryDtls></Ntry>";
    }

    [Fact]
    public void Drafts_outlooks_and_mandates_keep_their_keys()
    {
        var start = Day("2026-07-01");
        var order = Example.Order with
        {
            Start = start,
            Payment = Payment.DirectDebit,
            Iban = Example.Iban,
            Mandate = "M-1",
        };
        var office = new Office(order).Receive(
            Flow.Reading("2026-06-30", "0/0/0"),
            Flow.Reading("2026-07-31", "100/60/40")
        );
        office.Do(registry => registry.Add(new AddItem(OneOffKind.DistributorWork, 25, "made up")));
        var draft = DraftBill.FindDue(office.Ledger.Account, Day("2026-10-10"), office.Tariffs.Lists.Offers)!;

        var onPlan = new Office(
            Example.Order with
            {
                Start = start,
                Offer = "made-up",
                Option = PaymentOption.Instalment,
            },
            Plan()
        );
        var instalment = DraftBill.FindDue(onPlan.Ledger.Account, Day("2026-07-10"), onPlan.Tariffs.Lists.Offers)!;
        onPlan.Ledger.Run(Day("2026-07-10"));

        new Pin("fingerprints-invoicing.txt").AssertSame([
            $"mandate {office.Ledger.Account.Mandate()}",
            $"draft {draft.Key}",
            .. draft.WaitsFor.Select(input => $"draft waits for {input}"),
            $"draft of an instalment {instalment.Key}",
            $"outlook {Assert.Single(onPlan.Ledger.Requests).Key}",
        ]);

        static Tariffs Plan() =>
            Tariffs.Shipped.WithMadeUpOffer(
                "energy: { bands: single, price: 0.10 }",
                "plan: { kind: rata-fissa, choices: [reduce] }"
            );
    }

    /// <summary>
    /// Here the C# names are the stored text: a request's key is the hash of its header and of these.
    /// </summary>
    [Fact]
    public void Requests_to_a_plan_keep_the_text_that_is_hashed() =>
        new Pin("fingerprints-plan-requests.txt").AssertSame([
            .. Enum.GetValues<PlanChoice>().Select(choice => $"choice {choice.Word()}: {new MakeChoice(choice)}"),
            .. Enum.GetValues<PaymentOption>().Select(option => $"option {option.Word()}: {new ChangeOption(option)}"),
        ]);

    [Fact]
    public void Plain_hashes_keep_their_values()
    {
        var bytes = Encoding.UTF8.GetBytes("Forlì");
        var id = Guid.Parse("01234567-89ab-cdef-0123-456789abcdef");

        new Pin("fingerprints-hashes.txt").AssertSame([
            $"fingerprint {Fingerprint.Compute("Forlì")}",
            $"api key {ApiKey.ComputeHash("Forlì")}",
            $"stray message {new RawMessage(null, null, null, bytes).ContentId}",
            $"stray message with headers {new RawMessage(id, "urn:message:made-up", "trace", bytes).ContentId}",
        ]);
    }

    private static SupplyMonth OnOffer(string energy, Tariffs? tariffs = null) =>
        new(Example.Resident.On("made-up"))
        {
            Tariffs = (tariffs ?? Tariffs.Shipped).WithMadeUpOffer($"energy: {{ {energy} }}"),
        };

    private static IEnumerable<string> Describe(string name, SupplyMonth month)
    {
        var priced = month.Price();
        var consumption = new MonthConsumption(
            new SupplyId(Example.Pod, month.Days.From),
            month.Days.From.ToYearMonth(),
            1,
            month.Days,
            []
        );
        var rated = new RatedMonth(consumption.Supply, consumption.Month, 1, month.Days, priced.Cost, priced.WaitsFor);
        var state = new MonthState("made-up", consumption).AfterRating(rated)!;
        return [$"{name} {state.Fingerprint}", .. state.WaitsFor.Select(input => $"{name} waits for {input}")];
    }

    private static IEnumerable<string> Describe(string name, MeteredPoint point) =>
        [
            $"{name} {Assert.Single(point.Meter.Settled).Fingerprint} {point["2026-01"].Problem}".TrimEnd(),
            .. point.Meter.CurveDays.Take(1).Select(day => $"{name} first day {day.Shape}"),
        ];
}

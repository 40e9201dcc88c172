using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.Invoicing.Plans;
using Billing.Pricing;
using Billing.Pricing.Bills;
using Billing.UnitTests.Plans;

namespace Billing.UnitTests.Documents;

/// <summary>Bills that the services' own decisions made, with what their PDFs need.</summary>
internal static class SampleBills
{
    public static Issuer Issuer =>
        new()
        {
            Email = "clienti@example.com",
            Website = "www.example.com",
            Iban = "IT60X0542811101000000123456",
            DetailUrl = "https://example.com/bollette/{number}",
        };

    /// <summary>A household's eighth month, at the tariffs that ship.</summary>
    public static BillDocumentData Household { get; } =
        Last(
            Enumerable
                .Range(1, 8)
                .Aggregate(
                    new Office(
                        Example.Order with
                        {
                            Customer = "Cliente Esempio",
                            Canone = true,
                            Payment = Payment.DirectDebit,
                            Iban = Issuer.Iban,
                        }
                    ).Receive(Flow.Reading("2025-12-31", "0/0/0")),
                    (office, n) =>
                        office
                            .Receive(
                                Flow.Reading(
                                    DayRange.Of(new YearMonth(2026, n)).To.Iso(),
                                    $"{(96 - (2 * n)) * n}/{71 * n}/{(88 * n) + (n * n * n % 29)}"
                                )
                            )
                            .Run(new LocalDate(2026, n + 1, 10))
                )
        );

    /// <summary>Every bill of a Rata Fissa's year that ends in a payout.</summary>
    public static List<BillDocumentData> RataFissa { get; } =
        All(
            new Story(Story.RataFissa with { Canone = true }, 80)
                .Until("2027-03-20")
                .Chooses(PlanChoice.Payout)
                .Chooses(PlanChoice.ConfirmPayoutAccount)
                .Until("2028-01-10")
                .Office
        );

    /// <summary>
    /// Two years in one bill, with 30 recalculations, every kind of item and row, and texts that are long and foreign.
    /// </summary>
    public static BillDocumentData Crowded { get; } =
        Crowd(Household, string.Concat(Enumerable.Repeat("WȘč株式会社😀\u202E\0\n\ud800) Tj <b>&\\WWWWWW", 7)));

    public static List<BillDocumentData> All(Office office) => [.. office.Bills.Select(bill => Of(office, bill))];

    public static BillDocumentData Last(Office office) => Of(office, office.Bills[^1]);

    private static BillDocumentData Of(Office office, Bill bill)
    {
        var history = office
            .Bills.Where(earlier => earlier.Issued <= bill.Issued)
            .SelectMany(earlier => earlier.Months)
            .TakeLast(18)
            .Select(shown =>
            {
                var cost = office.Ledger.CostOf(shown.Month, shown.Version);
                return new MonthUse(
                    shown.Month,
                    office.Supply.DaysIn(shown.Month)!.Value,
                    cost.Metered!.Wh,
                    cost.EstimatedKwh > 0,
                    cost.Metered.PeakKw,
                    MonthTotals.Of(cost).Gross()
                );
            });
        var facts = BillDocumentBuilder.CollectFacts(bill, office.Ledger.Account, _ => null, []) with
        {
            History = [.. history],
        };
        return new BillDocumentData(
            bill with
            {
                Lines = office.LinesOf(bill),
            },
            facts,
            office.Tariffs.Lists.Offers[bill.Offer],
            [.. bill.Months.Select(shown => office.Ledger.CostOf(shown.Month, shown.Version))],
            Issuer
        );
    }

    private static BillDocumentData Crowd(BillDocumentData plain, string text)
    {
        var (cost, months) = (plain.Costs[0], Days("2024-01-01", "2025-12-31").EachMonth().ToList());
        var costs = months.ToDictionary(
            month => month,
            month =>
                cost with
                {
                    Lines =
                    [
                        .. cost
                            .Lines.Where(line => line.Section != Section.Canone || month.Month <= 10)
                            .Select(line => line with { Days = DayRange.Of(month) }),
                    ],
                }
        );
        List<BillItem> items =
        [
            .. Enum.GetValues<OneOffKind>()
                .Select(kind => new BillItem(kind.Word(), kind, text, 1_234_567.89m, null, "", [])),
        ];
        List<Recalculation> again =
        [
            .. Days("2021-01-01", "2023-06-30")
                .EachMonth()
                .Select(month => new Recalculation(
                    month,
                    1,
                    2,
                    [new Charged(3, 0.1m)],
                    -1,
                    [new Reason(InputKind.Consumption, "kWh", "100", "110.5", null)]
                )),
        ];
        var amounts = BillAmounts.Of(
            [.. costs.Values.Select(MonthTotals.Of)],
            [.. again.Select(each => new Difference(each.Taxable, each.Canone))],
            [.. items.Select(item => new Charged(item.Amount, null))],
            -50
        );
        var bill = new Bill(amounts)
        {
            Number = plain.Bill.Number,
            Issued = plain.Bill.Issued,
            DueDate = plain.Bill.DueDate,
            Kind = BillKind.Closing,
            Supply = plain.Bill.Supply,
            Offer = plain.Bill.Offer,
            Customer = plain.Bill.Customer with
            {
                Name = text,
                Address = text,
                City = text,
                VatNumber = Issuer.ExampleVat,
            },
            Days = Days("2024-01-01", "2025-12-31"),
            Months = [.. months.Select(month => new ShownMonth(month, 1))],
            Recalculated = again,
            Items = items,
            Prescribed = 90,
        };
        return new BillDocumentData(
            bill with
            {
                Lines = [.. BillLines.Build(bill, (month, _) => costs.GetValueOrDefault(month, cost))],
            },
            plain.Facts with
            {
                Unpaid =
                [
                    .. Enumerable
                        .Range(1, 24)
                        .Select(n => new UnpaidBill($"2025-{n:D6}", Day("2025-01-10"), Day("2025-01-30"), 10)),
                ],
            },
            plain.Offer with
            {
                Name = text,
            },
            [.. costs.Values],
            new Issuer
            {
                Name = text,
                Address = text,
                Email = text,
                Iban = Issuer.Iban,
                FaultsPhone = text,
                DetailUrl = Issuer.DetailUrl,
                Colour = "#FFE000",
            }
        );
    }
}

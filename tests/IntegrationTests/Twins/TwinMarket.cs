using Billing.Cli.Api;

namespace Billing.IntegrationTests.Twins;

/// <summary>What reaches the twins from outside the office: made-up offers, rates, prices and readings.</summary>
internal sealed class TwinMarket(ApiClient api, List<TwinPair> pairs)
{
    public const string Energy = "bands: single, price: 0.10";
    public const decimal Pun = 0.10m;

    /// <summary>The registers stood at their lowest on its last day.</summary>
    private static readonly YearMonth FirstMonthRead = Twin.Day(1, 1).ToYearMonth().PlusMonths(-13);

    private static readonly TestFile[] Plans =
    [
        MadeUp.Offer(
            Twin.RataFissa,
            Energy,
            "plan: { kind: rata-fissa, choices: [reduce, payout], mismatch_answer_days: 2, "
                + "option_change_every_months: 12 }\n"
        ),
        MadeUp.Offer(
            Twin.Conguaglio,
            Energy,
            "plan: { kind: conguaglio, parts: 6, propose_after_months: 3, tiers: ["
                + "{ up_to_kwh: 2000, resident: 30, non_resident: 40 }, "
                + "{ up_to_kwh: 4000, resident: 60, non_resident: 70 }] }\n"
        ),
    ];

    public static Dictionary<string, string> Settings =>
        new()
        {
            ["Supplier:Iban"] = MadeUpBank.Iban,
            ["Bank:CreditorId"] = MadeUpBank.CreditorId,
            ["Bank:Cuc"] = "MADEUP00",
        };

    /// <summary>What a meter has counted by the end of a month, as <see cref="MadeUp.Reading"/> takes it.</summary>
    public static int CountedBy(YearMonth month, int monthlyKwh = 100) =>
        monthlyKwh * Period.Between(FirstMonthRead, month, PeriodUnits.Months).Months;

    public async Task Open()
    {
        var files = MadeUp.Offers.Concat(Plans).Concat(pairs.SelectMany(pair => pair.Slip.Files));
        foreach (
            var file in files.Prepend(MadeUp.HouseholdRates).DistinctBy(file => Convert.ToBase64String(file.Content))
        )
        {
            var record = await Import(file);
            if (record.Text("kind") == "rates")
            {
                (await api.Post($"rates/proposals/{record["id"]}/confirm", new { AcceptFar = true })).OrThrow();
            }
        }

        await api.Settle();
    }

    /// <summary>The previous month's price and readings. January brings all the earlier readings.</summary>
    public async Task DeliverData(int month)
    {
        var sent = Twin.Day(month, 1);
        var previous = sent.ToYearMonth().PlusMonths(-1);
        await Import(MadeUp.MonthlyPun(previous, Pun));

        var readings =
            from pair in pairs
            from twin in pair.Both
            from read in month == 1 ? MonthsBeforeJanuary(twin) : [previous]
            let day = DayRange.Of(read).To
            where pair.Slip.IsRead(day)
            select MadeUp.Reading(twin.Pod, day, CountedBy(read, pair.Slip.MonthlyKwh));
        await Import(MadeUp.Flow("PNO", sent, readings));
        await api.Settle();
    }

    private static IEnumerable<YearMonth> MonthsBeforeJanuary(Twin twin)
    {
        var newYearsEve = Twin.Day(1, 1).PlusDays(-1);
        return new DayRange(LocalDate.Min(twin.Order.Start.PlusDays(-1), newYearsEve), newYearsEve).EachMonth();
    }

    private async Task<JsonNode> Import(TestFile file)
    {
        var record = (await api.Upload(file.Name, () => new MemoryStream(file.Content))).OrThrow().Items("files")[0];
        Assert.Empty(record.Items("problems"));
        return record;
    }
}

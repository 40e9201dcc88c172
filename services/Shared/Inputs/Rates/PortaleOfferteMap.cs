namespace Billing.Inputs.Rates;

/// <summary>Portale Offerte's parameters in terms of the components of <c>rates.csv</c>.</summary>
internal static class PortaleOfferteMap
{
    public const string Losses = "lambda";

    /// <summary>BTA1 to BTA6.</summary>
    private const int BusinessPowerClasses = 6;

    public static IReadOnlyList<RateMapping> All { get; } = [.. ForEveryone(), .. ForHouseholds(), .. ForBusinesses()];

    private static RateMapping[] ForEveryone() =>
        [
            new("LOSSES", "LV", Quota.Ratio, Losses),
            new("DISPATCHING", "all", Quota.Energy, "msd", "modeol", "uniess", "terna", "capprod", "interr")
            {
                IsSum = true,
                IncludesLosses = true,
            },
            .. Enumerable.Range(1, RateMapping.MonthsInQuarter).Select(ForCapacityInMonth),
        ];

    private static RateMapping[] ForHouseholds() =>
        [
            new("DISPBT", "domestic", Quota.Fixed, "dispbt_d"),
            new("SIGMA1", "domestic", Quota.Fixed, "sigma1"),
            new("SIGMA2", "domestic", Quota.Power, "sigma2"),
            new("SIGMA3", "domestic", Quota.Energy, "sigma3"),
            new("UC3", "domestic", Quota.Energy, "uc3"),
            new("UC6", "domestic", Quota.Energy, "uc6p_d"),
            new("UC6", "domestic", Quota.Power, "uc6s_d"),
            new("ASOS", "domestic", Quota.Energy, "asos_dr", "asos_dnr_v"),
            new("ARIM", "domestic", Quota.Energy, "arim_dr", "arim_dnr_v"),
            new("ASOS", "non-resident", Quota.Fixed, "asos_dnr_f"),
            new("ARIM", "non-resident", Quota.Fixed, "arim_dnr_f") { ZeroMeansNone = true },
            new("EXCISE", "domestic", Quota.Energy, "acc_c_r_l", "acc_c_r_h", "acc_c_nr"),
            new("VAT", "domestic", Quota.Ratio, "iva_c"),
        ];

    private static RateMapping[] ForBusinesses() =>
        [
            new("DISPBT", "BTA", Quota.Fixed, "dispbt_nd"),
            new("MIS", "BTA", Quota.Fixed, "mis"),
            new("TRAS", "BTA", Quota.Energy, "tras"),
            new("UC3", "BTA", Quota.Energy, "uc3"),
            new("UC6", "BTA", Quota.Energy, "uc6p_nd"),
            new("UC6", "BTA", Quota.Fixed, "uc6s_nd"),
            .. ForEachPowerClass("DIS", "dis"),
            .. ForEachPowerClass("ASOS", "asos_nd"),
            .. ForEachPowerClass("ARIM", "arim_nd"),
            new("EXCISE", "business", Quota.Energy, "acc_a_l_l", "acc_a_h_l"),
            new("EXCISE_UPPER", "business", Quota.Energy, "acc_a_l_h"),
            new("EXCISE_FLAT", "business", Quota.Monthly, "acc_a_h_h"),
            new("VAT", "business", Quota.Ratio, "iva_a"),
        ];

    private static RateMapping ForCapacityInMonth(int month) =>
        new("CAPACITY", "LV", Quota.Energy, $"cpty_mrkt_{month}") { Month = month, IncludesLosses = true };

    private static IEnumerable<RateMapping> ForEachPowerClass(string component, string prefix)
    {
        for (var size = 1; size <= BusinessPowerClasses; size++)
        {
            yield return new(component, $"BTA{size}", Quota.Energy, $"{prefix}_b{size}_c");
            yield return new(component, $"BTA{size}", Quota.Fixed, $"{prefix}_b{size}_f");
            yield return new(component, $"BTA{size}", Quota.Power, $"{prefix}_b{size}_p");
        }
    }
}

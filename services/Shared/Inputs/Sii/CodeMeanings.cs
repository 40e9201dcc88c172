using Billing.Inputs.Values;

namespace Billing.Inputs.Sii;

/// <summary>
/// Looks the SII's codes up in the settings. An empty field says nothing, and a code that is not there refuses its row.
/// </summary>
internal static class CodeMeanings
{
    public static bool? IsResident(this SiiCodes codes, Field? field) =>
        field is { } code ? Find(codes.Residence, nameof(codes.Residence), code) : null;

    public static Treatment? TreatmentOf(this SiiCodes codes, Field? field) =>
        Choose<Treatment>(codes.Treatment, nameof(codes.Treatment), field);

    public static SocialBonus? BonusOf(this SiiCodes codes, Field? field) =>
        Choose<SocialBonus>(codes.Bonus, nameof(codes.Bonus), field);

    public static bool? IsDomestic(this SiiCodes codes, Field? field)
    {
        if (field is not { } tariff)
        {
            return null;
        }

        var start = codes
            .DomesticTariff.Keys.Where(key => tariff.Text.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            .MaxBy(key => key.Length);
        return Find(codes.DomesticTariff, nameof(codes.DomesticTariff), tariff with { Text = start ?? tariff.Text });
    }

    private static T? Choose<T>(Dictionary<string, string> words, string setting, Field? field)
        where T : struct, Enum =>
        field is { } code
            ? (
                code with
                {
                    Name = $"the setting {PathOf(setting, code)}",
                    Text = Find(words, setting, code),
                }
            ).Choice<T>()
            : null;

    private static T Find<T>(Dictionary<string, T> meanings, string setting, Field code) =>
        meanings.TryGetValue(code.Text, out var meaning)
            ? meaning
            : throw code.Refusal($"is not a known code: say what it means in the setting {PathOf(setting, code)}");

    private static string PathOf(string setting, Field code) => $"Sii:{setting}:{Printable.Of(code.Text, 20)}";
}

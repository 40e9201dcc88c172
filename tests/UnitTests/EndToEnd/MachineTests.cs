using System.Globalization;
using System.Text.Json;
using Billing.UnitTests.Pricing;

namespace Billing.UnitTests.EndToEnd;

[Collection(nameof(MachineTests))]
[CollectionDefinition(nameof(MachineTests), DisableParallelization = true)]
public class MachineTests
{
    [Theory]
    [InlineData("Pacific/Kiritimati")]
    [InlineData("America/Los_Angeles")]
    public void Bills_and_formulas_do_not_depend_on_the_culture_or_the_time_zone(string zone)
    {
        var (usual, usualZone, usualCulture) = (
            Months(),
            Environment.GetEnvironmentVariable("TZ"),
            CultureInfo.CurrentCulture
        );
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            odd.NumberFormat.NumberDecimalSeparator,
            odd.NumberFormat.NumberGroupSeparator,
            odd.NumberFormat.NegativeSign,
            odd.DateTimeFormat.DateSeparator
        ) = (",", ".", "−", ".");
        try
        {
            MoveTo(zone, odd);

            Assert.Equal(usual, Months());
            Assert.Equal(new Case("issued-bill").Expected, new Case("issued-bill").Billed());
            Assert.Equal(new Case("corrections").Expected, new Case("corrections").Billed());
        }
        finally
        {
            MoveTo(usualZone, usualCulture);
        }
    }

    private static List<string> Months() =>
        [
            .. Enumerable
                .Range(0, 20)
                .Select(seed => JsonSerializer.Serialize(AnyMonth.Draw(new Random(seed)).Cost(), BillingJson.Options)),
        ];

    private static void MoveTo(string? zone, CultureInfo culture)
    {
        CultureInfo.CurrentCulture = culture;
        Environment.SetEnvironmentVariable("TZ", zone);
        TimeZoneInfo.ClearCachedData();
    }
}

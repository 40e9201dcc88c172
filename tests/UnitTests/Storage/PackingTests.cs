using System.Reflection;
using System.Text.Json;
using Billing.Inputs;
using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Invoicing.Documents;
using Billing.MeterReading.Meters;
using Billing.Platform.Storage.Packing;

namespace Billing.UnitTests.Storage;

/// <summary>
/// Values are made by reflection, so a field that is added to a packed type fails here until it is packed too.
/// </summary>
public sealed class PackingTests
{
    [Fact]
    public void A_months_cost_comes_back_whole() => AssertRoundTrips(new PackedCost());

    [Fact]
    public void An_accounts_months_come_back_whole() => AssertRoundTrips(new PackedMonths());

    [Fact]
    public void A_bills_history_comes_back_whole() => AssertRoundTrips(new PackedMonthUses());

    [Fact]
    public void A_meters_lists_come_back_whole()
    {
        AssertRoundTrips(new PackedReadings());
        AssertRoundTrips(new PackedCurveDays());
        AssertRoundTrips(new PackedSettled());
    }

    [Fact]
    public void A_month_that_is_billed_as_rated_keeps_both()
    {
        var rating = (Billing.Invoicing.Accounts.MonthRating)Any(
            typeof(Billing.Invoicing.Accounts.MonthRating),
            new Random(1)
        );
        var account = new Account("a")
        {
            Months = [new AccountMonth(new YearMonth(2026, 1), 1, null, [], false, rating, rating)],
        };

        var month = Assert.Single(JsonSerializer.Deserialize<Account>(Plain(account), BillingJson.Options)!.Months);

        Assert.Equal([Plain(rating), Plain(rating)], [Plain(month.Rated), Plain(month.Billed)]);
    }

    [Theory]
    [InlineData(typeof(Section), "sale network system excise bonus canone recalculations other offer-adjustment vat")]
    [InlineData(typeof(Quota), "energy fixed power monthly ratio")]
    [InlineData(typeof(Band), "F0 F1 F2 F3 F23")]
    [InlineData(typeof(InputKind), "consumption price rate contract amount")]
    [InlineData(typeof(Quality), "estimated self-read actual")]
    [InlineData(typeof(ReadingKind), "ordinary removal installation")]
    public void A_choice_that_is_packed_by_its_number_keeps_its_place(Type choices, string stored) =>
        Assert.StartsWith(stored, string.Join(' ', WireText.WordsOf(choices)));

    private static void AssertRoundTrips<T>(Packed<T> packing)
    {
        var options = new JsonSerializerOptions(BillingJson.Options) { Converters = { packing } };
        foreach (var seed in Enumerable.Range(1, 200))
        {
            var value = (T)Any(typeof(T), new Random(seed));
            var packed = JsonSerializer.Serialize(value, options);

            Assert.StartsWith("\"", packed);
            Assert.Equal(Plain(value), Plain(JsonSerializer.Deserialize<T>(packed, options)));
        }
    }

    private static string Plain<T>(T value) => JsonSerializer.Serialize(value, BillingJson.Options);

    private static object Any(Type type, Random random) =>
        (Nullable.GetUnderlyingType(type) ?? type) switch
        {
            { IsEnum: true } choice => Enum.GetValues(choice).GetValue(random.Next(Enum.GetValues(choice).Length))!,
            { Name: nameof(String) } => random.GetItems(["", "kWh", "Forlì ⚡", $"files/{random.Next()}#2"], 1)[0],
            { Name: nameof(Boolean) } => random.Next(2) == 0,
            { Name: nameof(Int32) } => random.Next(-1000, int.MaxValue),
            { Name: nameof(Int64) } => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64),
            { Name: nameof(Decimal) } => new decimal(
                random.Next() * -1,
                random.Next(2) * -random.Next(),
                random.Next(2) * -random.Next(),
                random.Next(2) == 0,
                (byte)random.Next(29)
            ),
            { Name: nameof(LocalDate) } => new LocalDate(1990, 1, 1).PlusDays(random.Next(45_000)),
            { Name: nameof(YearMonth) } => new YearMonth(random.Next(1990, 2110), random.Next(1, 13)),
            { Name: nameof(LocalDateTime) } => new LocalDateTime(1990, 1, 1, 0, 0).PlusNanoseconds(
                random.NextInt64(long.MaxValue / 3)
            ),
            { Name: nameof(Pod) } => Pod.Parse($"IT999E{random.Next(3):D8}"),
            { IsInterface: true, GenericTypeArguments: [var item] } => Several(item, random),
            var record => Filled(record, random),
        };

    private static Array Several(Type item, Random random)
    {
        var items = Array.CreateInstance(item, random.Next(4));
        Enumerable.Range(0, items.Length).ToList().ForEach(n => items.SetValue(Any(item, random), n));
        return items;
    }

    private static object Filled(Type type, Random random)
    {
        var record = System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type);
        foreach (var field in type.GetProperties().Where(field => field.CanWrite))
        {
            var mayBeNull =
                new NullabilityInfoContext().Create(field).ReadState == NullabilityState.Nullable
                && !type.IsGenericType;
            field.SetValue(record, mayBeNull && random.Next(3) == 0 ? null : Any(field.PropertyType, random));
        }

        return record;
    }
}

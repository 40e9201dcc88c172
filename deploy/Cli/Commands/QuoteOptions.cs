using System.CommandLine;
using System.Globalization;
using Billing.Pricing.Calendar;
using Billing.Pricing.Quotes;
using NodaTime.Text;

namespace Billing.Cli.Commands;

/// <summary>What can be typed after <c>billing quote</c>, and the request that it makes.</summary>
internal sealed class QuoteOptions
{
    private const int MostDecimals = 2;

    private readonly Argument<string> _offer = new("OFFER")
    {
        Description = "The id of an offer that ships, or the path of an offer file",
    };
    private readonly Option<string?> _kwh = new("--kwh")
    {
        Description = "Annual consumption. Left out, it is the offer's typical figure",
    };
    private readonly Option<string> _kw = new("--kw") { Description = "Committed power", Required = true };
    private readonly Option<string> _use = CreateChoice<Use>("--use", usual: null);
    private readonly Option<string?> _on = new("--on") { Description = "The day of the quote. Left out, it is today" };
    private readonly Option<string> _treatment = CreateChoice<Treatment>("--treatment", Treatment.Bands);
    private readonly Option<string> _voltage = CreateChoice<Voltage>("--voltage", Voltage.Low);
    private readonly Option<string> _payment = CreateChoice<Payment>("--payment", Payment.DirectDebit);
    private readonly Option<string> _delivery = CreateChoice<Delivery>("--delivery", Delivery.Email);
    private readonly Option<bool> _canone = new("--canone") { Description = "The holder owes the TV licence" };

    public void AddTo(Command command)
    {
        command.Add(_offer);
        Option[] options = [_kwh, _kw, _use, _on, _treatment, _voltage, _payment, _delivery, _canone];
        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    public QuoteRequest ReadRequest(ParseResult given) =>
        new()
        {
            Offer = given.GetRequiredValue(_offer),
            AnnualKwh = given.GetValue(_kwh) is { } annual ? ParseNumber(annual) : null,
            Kw = ParseNumber(given.GetRequiredValue(_kw)),
            Use = ParseChoice<Use>(given.GetValue(_use)),
            Treatment = ParseChoice<Treatment>(given.GetValue(_treatment)),
            Voltage = ParseChoice<Voltage>(given.GetValue(_voltage)),
            Payment = ParseChoice<Payment>(given.GetValue(_payment)),
            Delivery = ParseChoice<Delivery>(given.GetValue(_delivery)),
            Canone = given.GetValue(_canone),
        };

    public LocalDate ReadDay(ParseResult given)
    {
        if (given.GetValue(_on) is not { } text)
        {
            return SystemClock.Instance.Today();
        }

        var day = LocalDatePattern.Iso.Parse(text);
        if (!day.Success || !Rome.BillableDays.Contains(day.Value))
        {
            throw new CommandException($"'{text}' is not a day: write it as 2026-03-01");
        }

        return day.Value;
    }

    /// <param name="usual">Null for an option that must be given.</param>
    private static Option<string> CreateChoice<T>(string name, T? usual)
        where T : struct, Enum
    {
        var option = new Option<string>(name) { Required = usual is null };
        if (usual is { } usualChoice)
        {
            option.DefaultValueFactory = _ => usualChoice.Word();
        }

        return option.AcceptOnlyFromAmong([.. Enum.GetValues<T>().Select(choice => choice.Word())]);
    }

    private static T ParseChoice<T>(string? word)
        where T : struct, Enum => Enum.GetValues<T>().Single(choice => choice.Word() == word);

    /// <summary>A comma or three decimals may mean thousands to whoever typed them.</summary>
    private static decimal ParseNumber(string text)
    {
        var isNumber = decimal.TryParse(
            text,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (!isNumber || number.Scale > MostDecimals)
        {
            throw new CommandException($"'{text}' is not a plain number: write it as 2700 or 4.5");
        }

        return number;
    }
}

using System.Text.Json;
using Billing.Platform.Storage.Packing;

namespace Billing.Invoicing.Bills;

/// <summary>
/// The stored form of a month's cost. Each Unpack method reads the fields in the order in which its Pack wrote them.
/// </summary>
internal sealed class PackedCost : Packed<MonthCost>
{
    // The terms are few, and gain fields more often than the rest, so they stay JSON.
    protected override Packer Pack(Packer to, MonthCost value) =>
        to.Number(value.Kwh)
            .Number(value.EstimatedKwh)
            .Text(JsonSerializer.Serialize(value.Terms, BillingJson.Options))
            .List(value.Lines, PackLine)
            .Maybe(value.Metered, PackMetered);

    protected override MonthCost Unpack(Unpacker from)
    {
        var kwh = from.Number();
        var estimatedKwh = from.Number();
        var terms = JsonSerializer.Deserialize<List<Terms>>(from.Text(), BillingJson.Options)
            ?? throw new JsonException("A stored cost has no terms.");
        var lines = from.List(UnpackLine);
        var metered = from.Flag() ? UnpackMetered(from) : null;
        return new MonthCost(kwh, estimatedKwh, terms, lines) { Metered = metered };
    }

    private static Packer PackLine(Packer to, Line line) =>
        to.Choice(line.Section)
            .Text(line.Component)
            .Choice(line.Quota)
            .Maybe(line.Band, (to, band) => to.Choice(band))
            .Days(line.Days)
            .Number(line.Quantity)
            .Text(line.Unit)
            .Number(line.UnitPrice)
            .Number(line.Amount)
            .Number(line.VatRate)
            .Text(line.Formula)
            .List(line.Inputs, PackInput);

    private static Line UnpackLine(Unpacker from) =>
        new()
        {
            Section = from.Choice<Section>(),
            Component = from.Text(),
            Quota = from.Choice<Quota>(),
            Band = from.Flag() ? from.Choice<Band>() : null,
            Days = from.Days(),
            Quantity = from.Number(),
            Unit = from.Text(),
            UnitPrice = from.Number(),
            Amount = from.Number(),
            VatRate = from.MaybeNumber(),
            Formula = from.Text(),
            Inputs = from.List(UnpackInput),
        };

    private static Packer PackInput(Packer to, Input input) =>
        to.Text(input.Name).Number(input.Value).Choice(input.Kind).Text(input.Source);

    private static Input UnpackInput(Unpacker from) =>
        new(Name: from.Text(), Value: from.Number(), Kind: from.Choice<InputKind>(), Source: from.Text());

    private static Packer PackMetered(Packer to, Metered metered) =>
        to.Energy(metered.Wh)
            .Choice(metered.Quality)
            .Number(metered.PeakKw)
            .Maybe(metered.Reactive, (to, varh) => to.Energy(varh))
            .List(metered.Readings, PackReading);

    private static Metered UnpackMetered(Unpacker from) =>
        new(
            Wh: from.Energy(),
            Quality: from.Choice<Quality>(),
            PeakKw: from.MaybeNumber(),
            Reactive: from.Flag() ? from.Energy() : null,
            Readings: from.List(UnpackReading)
        );

    private static Packer PackReading(Packer to, ShownReading reading) =>
        to.Day(reading.Day)
            .Choice(reading.Quality)
            .List(reading.Registers, (to, register) => to.Number(register))
            .Number(reading.Ka);

    private static ShownReading UnpackReading(Unpacker from) =>
        new(
            Day: from.Day(),
            Quality: from.Choice<Quality>(),
            Registers: from.List(from => from.Number()),
            Ka: from.MaybeNumber()
        );
}

using Billing.Inputs;
using Billing.Platform.Storage.Packing;

namespace Billing.MeterReading.Meters;

// The lists of a meter that grow with every month. The order of the fields is the stored form: each is read back in
// the order in which it was written.
// Layout 2 adds the single reactive register, reconstructions, the mark of an activation, and a curve's constants.

internal sealed class PackedReadings : PackedList<Sourced<RegisterReading>>
{
    protected override int Layout => PackedLayouts.Second;

    protected override Packer PackOne(Packer to, Sourced<RegisterReading> item)
    {
        var (reading, source) = item;
        return to.Text(reading.Pod.ToString())
            .Day(reading.Day)
            .Stamp(reading.Stamp)
            .Choice(reading.Quality)
            .Flag(reading.Validated)
            .Flag(reading.Cancels)
            .Number(reading.PeakKw)
            .Choice(reading.Kind)
            .Maybe(reading.Registers, PackedRegisters.Pack)
            .Maybe(reading.Reconstruction, (to, cause) => to.Choice(cause))
            .Flag(reading.AtActivation)
            .Text(source);
    }

    protected override Sourced<RegisterReading> UnpackOne(Unpacker from)
    {
        var reading = new RegisterReading
        {
            Pod = Pod.Parse(from.Text()),
            Day = from.Day(),
            Stamp = from.Stamp(),
            Quality = from.Choice<Quality>(),
            Validated = from.Flag(),
            Cancels = from.Flag(),
            PeakKw = from.MaybeNumber(),
            Kind = from.Choice<ReadingKind>(),
            Registers = PackedRegisters.UnpackIfPresent(from),
            Reconstruction = from.HasAddedField() ? from.Choice<ReconstructionCause>() : null,
            AtActivation = from.Layout >= PackedLayouts.Second && from.Flag(),
        };
        return new Sourced<RegisterReading>(reading, Source: from.Text());
    }
}

internal sealed class PackedCurveDays : PackedList<CurveDayTotal>
{
    protected override int Layout => PackedLayouts.Second;

    protected override Packer PackOne(Packer to, CurveDayTotal item) =>
        to.Day(item.Day)
            .Choice(item.Quality)
            .Stamp(item.Stamp)
            .Energy(item.Wh)
            .Maybe(item.Varh, (to, varh) => to.Energy(varh))
            .Number(item.PeakKw)
            .Maybe(item.Registers, PackedRegisters.Pack)
            .Text(item.Shape)
            .Text(item.Source)
            .Maybe(item.Constants, PackConstants)
            .Maybe(item.OtherReading, PackSums)
            .Maybe(item.Reconstruction, (to, cause) => to.Choice(cause));

    protected override CurveDayTotal UnpackOne(Unpacker from) =>
        new(
            Day: from.Day(),
            Quality: from.Choice<Quality>(),
            Stamp: from.Stamp(),
            Wh: from.Energy(),
            Varh: from.Flag() ? from.Energy() : null,
            PeakKw: from.Number(),
            Registers: PackedRegisters.UnpackIfPresent(from),
            Shape: from.Text(),
            Source: from.Text()
        )
        {
            Constants = from.HasAddedField() ? UnpackConstants(from) : null,
            OtherReading = from.HasAddedField() ? UnpackSums(from) : null,
            Reconstruction = from.HasAddedField() ? from.Choice<ReconstructionCause>() : null,
        };

    private static Packer PackConstants(Packer to, CurveConstants constants) =>
        to.Number(constants.Ka).Number(constants.Kr).Number(constants.Kp).Flag(constants.Applied);

    private static CurveConstants UnpackConstants(Unpacker from) =>
        new(Ka: from.Number(), Kr: from.Number(), Kp: from.Number(), Applied: from.Flag());

    private static Packer PackSums(Packer to, CurveSums sums) =>
        to.Energy(sums.Wh).Maybe(sums.Varh, (to, varh) => to.Energy(varh)).Number(sums.PeakKw).Text(sums.Shape);

    private static CurveSums UnpackSums(Unpacker from) =>
        new(Wh: from.Energy(), Varh: from.Flag() ? from.Energy() : null, PeakKw: from.Number(), Shape: from.Text());
}

internal sealed class PackedSettled : PackedList<SettledMonth>
{
    protected override Packer PackOne(Packer to, SettledMonth item) =>
        to.Text(item.Supply.Pod.ToString())
            .Day(item.Supply.Start)
            .Month(item.Month)
            .Whole(item.Version)
            .Text(item.Fingerprint);

    protected override SettledMonth UnpackOne(Unpacker from) =>
        new(
            Supply: new SupplyId(Pod.Parse(from.Text()), from.Day()),
            Month: from.Month(),
            Version: from.Count(),
            Fingerprint: from.Text()
        );
}

file static class PackedLayouts
{
    public const int Second = 2;

    /// <summary>Whether an optional field that the first layout lacks comes next.</summary>
    public static bool HasAddedField(this Unpacker from) => from.Layout >= Second && from.Flag();
}

file static class PackedRegisters
{
    public static Packer Pack(Packer to, Registers registers) =>
        to.Maybe(registers.Active, PackBands)
            .Number(registers.Total)
            .Number(registers.Spare)
            .Maybe(registers.Reactive, PackBands)
            .Number(registers.Ka)
            .Number(registers.Kr)
            .Number(registers.ReactiveTotal);

    public static Registers? UnpackIfPresent(Unpacker from)
    {
        if (!from.Flag())
        {
            return null;
        }

        return new Registers
        {
            Active = UnpackBandsIfPresent(from),
            Total = from.MaybeNumber(),
            Spare = from.MaybeNumber(),
            Reactive = UnpackBandsIfPresent(from),
            Ka = from.MaybeNumber(),
            Kr = from.MaybeNumber(),
            ReactiveTotal = from.Layout >= PackedLayouts.Second ? from.MaybeNumber() : null,
        };
    }

    private static Packer PackBands(Packer to, BandRegisters bands) =>
        to.Number(bands.F1).Number(bands.F2).Number(bands.F3);

    private static BandRegisters? UnpackBandsIfPresent(Unpacker from) =>
        from.Flag() ? new BandRegisters(from.Number(), from.Number(), from.Number()) : null;
}

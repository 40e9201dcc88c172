using Billing.Platform.Storage.Packing;

namespace Billing.Invoicing.Documents;

/// <summary>Every bill stores up to 18 months of history, so they are packed into bytes.</summary>
internal sealed class PackedMonthUses : PackedList<MonthUse>
{
    protected override Packer PackOne(Packer to, MonthUse item) =>
        to.Month(item.Month)
            .Days(item.Days)
            .Energy(item.Wh)
            .Flag(item.Estimated)
            .Number(item.PeakKw)
            .Number(item.Gross);

    protected override MonthUse UnpackOne(Unpacker from) =>
        new(from.Month(), from.Days(), from.Energy(), from.Flag(), from.MaybeNumber(), from.Number());
}

namespace Billing.Platform.Storage.Packing;

/// <summary>What the packer and the unpacker agree on. It shapes stored bytes, so it never changes.</summary>
internal static class PackedFormat
{
    // A decimal starts with a head: its scale, above two flags. The head is stored plus one, so that zero means null.
    public const int NegativeFlag = 1;
    public const int HighWordFlag = 2;
    public const int ScaleShift = 2;

    // A month is one number: the years since the base year, above four bits for the month.
    public const int BaseYear = 2000;
    public const int MonthBits = 4;
    public const int MonthMask = (1 << MonthBits) - 1;
}

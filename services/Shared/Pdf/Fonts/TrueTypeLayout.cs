namespace Billing.Pdf.Fonts;

/// <summary>Where the fields that we use lie in a TrueType file, in bytes from the start of their table.</summary>
internal static class TrueTypeLayout
{
    /// <summary>The start of the file: a header, then one entry for each table.</summary>
    public static class TableDirectory
    {
        public const int TableCount = 4;
        public const int HeaderSize = 12;
        public const int EntrySize = 16;
        public const int TagSize = 4;
        public const int EntryOffset = 8;
        public const int EntryLength = 12;
    }

    /// <summary>The font's header.</summary>
    public static class Head
    {
        public const string Tag = "head";
        public const int ChecksumAdjustment = 8;
        public const int UnitsPerEm = 18;
        public const int XMin = 36;
        public const int YMin = 38;
        public const int XMax = 40;
        public const int YMax = 42;
        public const int IndexToLocFormat = 50;
    }

    /// <summary>The header of the horizontal metrics.</summary>
    public static class Hhea
    {
        public const string Tag = "hhea";
        public const int Ascent = 4;
        public const int Descent = 6;
        public const int MetricCount = 34;
    }

    /// <summary>The font's maximums.</summary>
    public static class Maxp
    {
        public const string Tag = "maxp";
        public const int GlyphCount = 4;
    }

    /// <summary>The maps from characters to glyphs.</summary>
    public static class Cmap
    {
        public const string Tag = "cmap";
        public const int MapCount = 2;
        public const int FirstMapOffset = 8;
        public const int EntrySize = 8;

        /// <summary>The format of the map that covers all of Unicode, as ranges.</summary>
        public const int UnicodeFormat = 12;

        // These count from the start of that map.
        public const int RangeCount = 12;
        public const int FirstRange = 16;
        public const int RangeSize = 12;
    }
}

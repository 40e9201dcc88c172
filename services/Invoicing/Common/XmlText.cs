using System.Globalization;
using System.Text;
using System.Xml;
using Billing.Pricing;

namespace Billing.Invoicing.Common;

/// <summary>How the files for SdI and the banks write themselves and their numbers.</summary>
internal static class XmlText
{
    private static readonly XmlWriterSettings Settings = new()
    {
        Encoding = new UTF8Encoding(false),
        Indent = true,
        NewLineChars = "\n",
    };

    /// <summary>UTF-8 without a byte order mark, the same on every machine.</summary>
    public static byte[] Bytes(Action<XmlWriter> save)
    {
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, Settings))
        {
            save(writer);
        }

        return bytes.ToArray();
    }

    public static string TwoDecimals(decimal value) =>
        Round.Cents(value).ToString("0.00", CultureInfo.InvariantCulture);

    public static string UpToEightDecimals(decimal value) => value.ToString("0.00######", CultureInfo.InvariantCulture);
}

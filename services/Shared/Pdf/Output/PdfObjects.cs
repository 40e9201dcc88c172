using System.IO.Compression;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;

namespace Billing.Pdf.Output;

/// <summary>Shorthand for a PDF's own objects.</summary>
internal static class PdfObjects
{
    public static PdfDictionary CreateDictionary(
        this PdfDocument file,
        params IEnumerable<(string Key, PdfItem Value)> entries
    )
    {
        var dictionary = new PdfDictionary(file);
        foreach (var (key, value) in entries)
        {
            dictionary.Elements[key] = value;
        }

        return dictionary;
    }

    /// <summary>Makes the dictionary an object of its own in the file, which others can refer to.</summary>
    public static PdfReference Add(this PdfDocument file, PdfDictionary dictionary, byte[]? stream = null)
    {
        file.Internals.AddObject(dictionary);
        if (stream is not null)
        {
            dictionary.CreateStream(stream);
        }

        return dictionary.Reference ?? throw new InvalidOperationException("PDFsharp gave the object no number.");
    }

    public static PdfReference AddDeflated(
        this PdfDocument file,
        byte[] deflated,
        params IEnumerable<(string Key, PdfItem Value)> entries
    ) => file.Add(file.CreateDictionary([("/Filter", new PdfName("/FlateDecode")), .. entries]), deflated);

    public static byte[] Deflate(ReadOnlySpan<byte> bytes)
    {
        using var deflated = new MemoryStream();
        using (var stream = new ZLibStream(deflated, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            stream.Write(bytes);
        }

        return deflated.ToArray();
    }
}

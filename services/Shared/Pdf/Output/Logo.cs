using System.Collections.Concurrent;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;

namespace Billing.Pdf.Output;

/// <summary>
/// A picture that is decoded once in the life of the process, and copied into each document as it is.
/// </summary>
internal sealed class Logo
{
    private static readonly ConcurrentDictionary<string, Logo> Known = [];

    private readonly PdfDictionary _image;
    private readonly Lock _reading = new();

    private Logo(string path)
    {
        var bytes = File.ReadAllBytes(path);
        using var picture = XImage.FromStream(
            new MemoryStream(bytes, 0, bytes.Length, writable: false, publiclyVisible: true)
        );
        _image = new PdfImage(new PdfDocument(), picture);
        Ratio = picture.PixelWidth / (double)picture.PixelHeight;
    }

    /// <summary>Width over height.</summary>
    public double Ratio { get; }

    /// <summary>Throws if the file cannot be read as a picture.</summary>
    public static Logo? Load(string? path) =>
        string.IsNullOrWhiteSpace(path) ? null : Known.GetOrAdd(path, _ => new Logo(path));

    public PdfReference AddTo(PdfDocument file)
    {
        lock (_reading)
        {
            return file.Add(Entries(_image), _image.Stream.Value);
        }

        PdfDictionary Entries(PdfDictionary source) =>
            file.Dictionary(source.Elements.Select(entry => (entry.Key, Copy(entry.Value!))));

        PdfItem Copy(PdfItem item) =>
            item switch
            {
                PdfReference reference => Copy(reference.Value),
                PdfDictionary dictionary => file.Add(Entries(dictionary), dictionary.Stream?.Value),
                PdfArray array => new PdfArray(file, [.. array.Elements.Select(Copy)]),
                _ => item,
            };
    }
}

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Billing.Pricing;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;

namespace Billing.Pdf.Output;

/// <summary>
/// A picture that is decoded once, and copied into each document as it is.
/// </summary>
internal sealed class Logo
{
    private static readonly ConcurrentDictionary<string, Logo> LoadedByPath = [];
    private static readonly ConditionalWeakTable<byte[], Logo> DecodedByImage = [];

    private readonly PdfDictionary _image;
    private readonly Lock _reading = new();

    private Logo(byte[] bytes)
    {
        var stream = new MemoryStream(bytes, 0, bytes.Length, writable: false, publiclyVisible: true);
        using var picture = XImage.FromStream(stream);
        _image = new PdfImage(new PdfDocument(), picture);
        AspectRatio = picture.PixelWidth / (double)picture.PixelHeight;
    }

    /// <summary>Width over height.</summary>
    public double AspectRatio { get; }

    /// <summary>Null if no path is given. Throws if the file cannot be read as a picture.</summary>
    public static Logo? Load(string? path) =>
        string.IsNullOrWhiteSpace(path) ? null : LoadedByPath.GetOrAdd(path, _ => new Logo(File.ReadAllBytes(path)));

    /// <summary>Throws if the bytes are not a picture.</summary>
    public static Logo Decode(byte[] image) => DecodedByImage.GetValue(image, bytes => new Logo(bytes));

    /// <returns>Null if the issuer has none.</returns>
    public static Logo? Find(Issuer issuer) => issuer.LogoImage is { } image ? Decode(image) : Load(issuer.Logo);

    public PdfReference AddTo(PdfDocument file)
    {
        lock (_reading)
        {
            return CopyDictionary(file, _image);
        }
    }

    private static PdfReference CopyDictionary(PdfDocument file, PdfDictionary source)
    {
        var entries = source.Elements.Select(entry => (entry.Key, Copy(file, entry.Value)));
        return file.Add(file.CreateDictionary(entries), source.Stream?.Value);
    }

    private static PdfItem Copy(PdfDocument file, PdfItem? item) =>
        item switch
        {
            null => throw new InvalidOperationException("The picture has an entry with no value."),
            PdfReference reference => Copy(file, reference.Value),
            PdfDictionary dictionary => CopyDictionary(file, dictionary),
            PdfArray array => new PdfArray(file, [.. array.Elements.Select(element => Copy(file, element))]),
            // A name, a number or a text belongs to no one file.
            _ => item,
        };
}

namespace Billing.Platform.Storage.Packing;

/// <summary>A list that is stored as <see cref="Packed{T}"/> describes, one item after another.</summary>
public abstract class PackedList<T> : Packed<IReadOnlyList<T>>
{
    protected sealed override Packer Pack(Packer to, IReadOnlyList<T> value) => to.List(value, PackOne);

    protected sealed override IReadOnlyList<T> Unpack(Unpacker from) => from.List(UnpackOne);

    protected abstract Packer PackOne(Packer to, T item);

    protected abstract T UnpackOne(Unpacker from);
}

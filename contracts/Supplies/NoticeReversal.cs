namespace Billing.Contracts;

/// <summary>A notice of new terms was taken back, or put back after that.</summary>
/// <param name="Place">The notice's place in <see cref="CustomerSupply.Notices"/>, from 0.</param>
/// <param name="Stands">Whether the notice holds from then on.</param>
public sealed record NoticeReversal(int Place, LocalDate On, bool Stands);

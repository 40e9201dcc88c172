namespace Billing.Inputs.Tests;

/// <summary>All the codes are made up.</summary>
public class IdentifierTests
{
    [Theory]
    [InlineData("TSTAAB50A01H501E", true)]
    [InlineData("TSTAAB50A01H501F", false)]
    [InlineData("STTAAB50A01H501E", false)]
    [InlineData("TSTAAB50A01H501", false)]
    [InlineData("TSTAAB50A01H501E\n", false)]
    [InlineData("12345678903", true)]
    [InlineData("12345678904", false)]
    public void A_tax_code_is_a_persons_or_a_firms_with_a_right_check_character(string code, bool valid) =>
        Assert.Equal(valid, Identifiers.IsTaxCode(code));

    /// <summary>At the 15th place 1 is worth 0, M 18 and K 2. At the 14th, 0 is worth 0 and L 11.</summary>
    [Theory]
    [InlineData("TSTAAB50A01H50MW", true)]
    [InlineData("TSTAAB50A01H5LMH", true)]
    [InlineData("TSTAAB50A01H50ME", false)]
    [InlineData("TSTAAB50A01H50KG", false)]
    public void Only_the_ten_agreed_letters_stand_for_digits_and_they_move_the_check_character(
        string code,
        bool valid
    ) => Assert.Equal(valid, Identifiers.IsTaxCode(code));

    [Theory]
    [InlineData("01234567897", true)]
    [InlineData("10234567897", false)]
    [InlineData("1234567897", false)]
    [InlineData("00000000000", false)]
    public void A_VAT_number_is_11_digits_with_a_right_check_digit(string number, bool valid) =>
        Assert.Equal(valid, VatNumbers.IsValid(number));

    [Theory]
    [InlineData("IT56B9999999999000000000001", true)]
    [InlineData("IT56B9999999999000000000010", false)]
    [InlineData("IT56B999999999900000000001", false)]
    [InlineData("XX56B9999999999000000000001", false)]
    [InlineData("it56b9999999999000000000001", false)]
    [InlineData("IT56 B999 9999 9990 0000 0000 001", false)]
    public void An_IBAN_is_in_the_form_that_a_bank_takes_with_its_countrys_length_and_right_check_digits(
        string iban,
        bool valid
    ) => Assert.Equal(valid, Identifiers.IsIban(iban));
}

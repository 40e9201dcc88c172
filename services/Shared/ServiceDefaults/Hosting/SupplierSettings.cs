using System.ComponentModel.DataAnnotations;
using Billing.Inputs;
using Billing.Pricing;

namespace Billing.ServiceDefaults.Hosting;

public sealed class SupplierSettings : Issuer, IValidatableObject
{
    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        VatNumbers.IsValid(Vat)
            ? []
            : [new ValidationResult($"Vat '{Vat}' is not 11 digits with a right check digit.")];
}

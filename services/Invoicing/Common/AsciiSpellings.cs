using System.Collections.Frozen;

namespace Billing.Invoicing.Common;

/// <summary>
/// ASCII for Latin, Greek and Cyrillic letters and common signs. It is a table because Unicode normalisation needs ICU,
/// which the services run without.
/// </summary>
internal static class AsciiSpellings
{
    private static readonly (string Ascii, string Characters)[] Letters =
    [
        ("A", "ÀÁÂÃÄÅĀĂĄǍǞǠǺȀȂȦΆΑАḀẠẢẤẦẨẪẬẮẰẲẴẶ"),
        ("a", "àáâãäåāăąǎǟǡǻȁȃȧάαаḁạảấầẩẫậắằẳẵặ"),
        ("Ae", "Æ"),
        ("ae", "æ"),
        ("B", "БḂḄḆ"),
        ("b", "бḃḅḇ"),
        ("C", "ÇĆĈĊČЋḈ"),
        ("c", "çćĉċčћḉ"),
        ("Ch", "ΧЧ"),
        ("ch", "χч"),
        ("D", "ÐĎĐΔДḊḌḎḐḒ"),
        ("d", "ðďđδдḋḍḏḑḓ"),
        ("Dj", "Ђ"),
        ("dj", "ђ"),
        ("DZ", "ǄǱ"),
        ("Dz", "ǅǲЅЏ"),
        ("dz", "ǆǳѕџ"),
        ("E", "ÈÉÊËĒĔĖĘĚƏȄȆȨΈΕЁЕЭḔḖḘḚḜẸẺẼẾỀỂỄỆ"),
        ("e", "èéêëēĕėęěȅȇȩəέεеэёḕḗḙḛḝẹẻẽếềểễệ"),
        ("F", "ƑΦФḞ"),
        ("f", "ƒφфḟ"),
        ("G", "ĜĞĠĢǦǴΓЃГҐḠ"),
        ("g", "ĝğġģǧǵγгѓґḡ"),
        ("H", "ĤĦȞḢḤḦḨḪ"),
        ("h", "ĥħȟḣḥḧḩḫẖ"),
        ("I", "ÌÍÎÏĨĪĬĮİǏȈȊΉΊΗΙΪІЇИЙḬḮỈỊ"),
        ("i", "ìíîïĩīĭįıǐȉȋΐήίηιϊийіїḭḯỉị"),
        ("Ia", "Я"),
        ("ia", "я"),
        ("Ie", "Є"),
        ("ie", "є"),
        ("IJ", "Ĳ"),
        ("ij", "ĳ"),
        ("Iu", "Ю"),
        ("iu", "ю"),
        ("J", "ĴЈ"),
        ("j", "ĵǰј"),
        ("K", "ĶǨΚЌКḰḲḴ"),
        ("k", "ķǩκкќḱḳḵ"),
        ("Kh", "Х"),
        ("kh", "х"),
        ("L", "ĹĻĽĿŁΛЛḶḸḺḼ"),
        ("l", "ĺļľŀłλлḷḹḻḽ"),
        ("LJ", "Ǉ"),
        ("Lj", "ǈЉ"),
        ("lj", "ǉљ"),
        ("M", "ΜМḾṀṂ"),
        ("m", "μмḿṁṃ"),
        ("N", "ÑŃŅŇŊǸΝНṄṆṈṊ"),
        ("n", "ñńņňŋǹνнṅṇṉṋ"),
        ("NJ", "Ǌ"),
        ("Nj", "ǋЊ"),
        ("nj", "ǌњ"),
        ("O", "ÒÓÔÕÖØŌŎŐƠǑǪǬȌȎȪȬȮȰΌΏΟΩОṌṎṐṒỌỎỐỒỔỖỘỚỜỞỠỢ"),
        ("o", "òóôõöøōŏőơǒǫǭȍȏȫȭȯȱοωόώоṍṏṑṓọỏốồổỗộớờởỡợ"),
        ("Oe", "Œ"),
        ("oe", "œ"),
        ("P", "ΠПṔṖ"),
        ("p", "πпṕṗ"),
        ("Ps", "Ψ"),
        ("ps", "ψ"),
        ("R", "ŔŖŘȐȒΡРṘṚṜṞ"),
        ("r", "ŕŗřȑȓρрṙṛṝṟ"),
        ("S", "ŚŜŞŠȘΣСṠṢṤṦṨ"),
        ("s", "śŝşšſșςσсṡṣṥṧṩẛ"),
        ("Sh", "Ш"),
        ("sh", "ш"),
        ("Shch", "Щ"),
        ("shch", "щ"),
        ("SS", "ẞ"),
        ("ss", "ß"),
        ("T", "ŢŤŦȚΤТṪṬṮṰ"),
        ("t", "ţťŧțτтṫṭṯṱẗ"),
        ("Th", "ÞΘ"),
        ("th", "þθ"),
        ("Ts", "Ц"),
        ("ts", "ц"),
        ("U", "ÙÚÛÜŨŪŬŮŰŲƯǓǕǗǙǛȔȖЎУṲṴṶṸṺỤỦỨỪỬỮỰ"),
        ("u", "ùúûüũūŭůűųưǔǖǘǚǜȕȗуўṳṵṷṹṻụủứừửữự"),
        ("V", "ΒВṼṾ"),
        ("v", "βвṽṿ"),
        ("W", "ŴẀẂẄẆẈ"),
        ("w", "ŵẁẃẅẇẉẘ"),
        ("X", "ΞẊẌ"),
        ("x", "ξẋẍ"),
        ("Y", "ÝŶŸȲΎΥΫЫẎỲỴỶỸ"),
        ("y", "ýÿŷȳΰυϋύыẏẙỳỵỷỹ"),
        ("Z", "ŹŻŽΖЗẐẒẔ"),
        ("z", "źżžζзẑẓẕ"),
        ("Zh", "Ж"),
        ("zh", "ж"),
    ];

    private static readonly (string Ascii, string Characters)[] Signs =
    [
        ("'", "‘’‚‛′ʼ´`"),
        ("\"", "“”„‟″«»"),
        ("-", "‐‑‒–—―−"),
        ("...", "…"),
        (".", "•·"),
        ("EUR", "€"),
        ("N.", "№"),
        ("o", "º°"),
        ("a", "ª"),
        ("+", "&"),
        // The soft and hard signs have no sound of their own.
        ("", "ъЪьЬ"),
    ];

    private static readonly FrozenDictionary<char, string> Table = Letters
        .Concat(Signs)
        .SelectMany(row => row.Characters.Select(character => KeyValuePair.Create(character, row.Ascii)))
        .ToFrozenDictionary();

    /// <returns>Null if the character has no spelling.</returns>
    public static string? Find(char character) => Table.GetValueOrDefault(character);
}

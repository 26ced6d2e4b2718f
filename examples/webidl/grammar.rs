//! The rules of the Web IDL Standard, "IDL grammar". Copyright (c) WHATWG (Apple, Google,
//! Mozilla, Microsoft); BSD 3-Clause License. <https://webidl.spec.whatwg.org/>

use ll1::ll1;

ll1! {
    /// Web IDL, which is strictly LL(1) and plain BNF: every list is a right recursion.
    pub grammar WebIdl;

    token integer = r"-?([1-9][0-9]*|0[Xx][0-9A-Fa-f]+|0[0-7]*)";
    token decimal = r"-?(([0-9]+\.[0-9]*|[0-9]*\.[0-9]+)([Ee][+-]?[0-9]+)?|[0-9]+[Ee][+-]?[0-9]+)";
    token identifier = r"[_-]?[A-Za-z][0-9A-Z_a-z-]*";
    token string = r#""[^"]*""#;
    token other = r"[^\t\n\r 0-9A-Za-z]";
    skip r"[\t\n\r ]+";
    skip r"//.*";
    skip r"(?s)/\*.*?\*/";

    pub Definitions ::= ExtendedAttributeList Definition Definitions | ();
    Definition ::=
        | CallbackOrInterfaceOrMixin | Namespace | Partial | Dictionary | Enum | Typedef
        | IncludesStatement;
    ArgumentNameKeyword ::=
        | "attribute" | "callback" | "const" | "constructor" | "deleter" | "dictionary" | "enum"
        | "getter" | "includes" | "inherit" | "interface" | "iterable" | "maplike" | "mixin"
        | "namespace" | "partial" | "readonly" | "required" | "setlike" | "setter" | "static"
        | "stringifier" | "typedef" | "unrestricted";
    CallbackOrInterfaceOrMixin ::=
        | "callback" CallbackRestOrInterface
        | "interface" InterfaceOrMixin;
    InterfaceOrMixin ::= InterfaceRest | MixinRest;
    InterfaceRest ::= identifier Inheritance "{" InterfaceMembers "}" ";";
    Partial ::= "partial" PartialDefinition;
    PartialDefinition ::=
        | "interface" PartialInterfaceOrPartialMixin
        | PartialDictionary
        | Namespace;
    PartialInterfaceOrPartialMixin ::= PartialInterfaceRest | MixinRest;
    PartialInterfaceRest ::= identifier "{" PartialInterfaceMembers "}" ";";
    InterfaceMembers ::= ExtendedAttributeList InterfaceMember InterfaceMembers | ();
    InterfaceMember ::= PartialInterfaceMember | Constructor;
    PartialInterfaceMembers ::=
        | ExtendedAttributeList PartialInterfaceMember PartialInterfaceMembers
        | ();
    PartialInterfaceMember ::=
        | Const | Operation | Stringifier | StaticMember | Iterable | AsyncIterable | ReadOnlyMember
        | ReadWriteAttribute | ReadWriteMaplike | ReadWriteSetlike | InheritAttribute;
    Inheritance ::= ":" identifier | ();
    MixinRest ::= "mixin" identifier "{" MixinMembers "}" ";";
    MixinMembers ::= ExtendedAttributeList MixinMember MixinMembers | ();
    MixinMember ::= Const | RegularOperation | Stringifier | OptionalReadOnly AttributeRest;
    IncludesStatement ::= identifier "includes" identifier ";";
    CallbackRestOrInterface ::=
        | CallbackRest
        | "interface" identifier "{" CallbackInterfaceMembers "}" ";";
    CallbackInterfaceMembers ::=
        | ExtendedAttributeList CallbackInterfaceMember CallbackInterfaceMembers
        | ();
    CallbackInterfaceMember ::= Const | RegularOperation;

    Const ::= "const" ConstType identifier "=" ConstValue ";";
    ConstValue ::= BooleanLiteral | FloatLiteral | integer;
    BooleanLiteral ::= "true" | "false";
    FloatLiteral ::= decimal | "-Infinity" | "Infinity" | "NaN";
    ConstType ::= PrimitiveType | identifier;
    ReadOnlyMember ::= "readonly" ReadOnlyMemberRest;
    ReadOnlyMemberRest ::= AttributeRest | MaplikeRest | SetlikeRest;
    ReadWriteAttribute ::= AttributeRest;
    InheritAttribute ::= "inherit" AttributeRest;
    AttributeRest ::= "attribute" TypeWithExtendedAttributes AttributeName ";";
    AttributeName ::= AttributeNameKeyword | identifier;
    AttributeNameKeyword ::= "required";
    OptionalReadOnly ::= "readonly" | ();
    DefaultValue ::= ConstValue | string | "[" "]" | "{" "}" | "null" | "undefined";

    Operation ::= RegularOperation | SpecialOperation;
    RegularOperation ::= Type OperationRest;
    SpecialOperation ::= Special RegularOperation;
    Special ::= "getter" | "setter" | "deleter";
    OperationRest ::= OptionalOperationName "(" ArgumentList ")" ";";
    OptionalOperationName ::= OperationName | ();
    OperationName ::= OperationNameKeyword | identifier;
    OperationNameKeyword ::= "includes";
    ArgumentList ::= Argument Arguments | ();
    Arguments ::= "," Argument Arguments | ();
    Argument ::= ExtendedAttributeList ArgumentRest;
    ArgumentRest ::=
        | "optional" TypeWithExtendedAttributes ArgumentName Default
        | Type Ellipsis ArgumentName;
    ArgumentName ::= ArgumentNameKeyword | identifier;
    Ellipsis ::= "..." | ();
    Constructor ::= "constructor" "(" ArgumentList ")" ";";
    Stringifier ::= "stringifier" StringifierRest;
    StringifierRest ::= OptionalReadOnly AttributeRest | ";";
    StaticMember ::= "static" StaticMemberRest;
    StaticMemberRest ::= OptionalReadOnly AttributeRest | RegularOperation;
    Iterable ::= "iterable" "<" TypeWithExtendedAttributes OptionalType ">" ";";
    OptionalType ::= "," TypeWithExtendedAttributes | ();
    AsyncIterable ::=
        "async_iterable" "<" TypeWithExtendedAttributes OptionalType ">" OptionalArgumentList ";";
    OptionalArgumentList ::= "(" ArgumentList ")" | ();
    ReadWriteMaplike ::= MaplikeRest;
    MaplikeRest ::= "maplike" "<" TypeWithExtendedAttributes "," TypeWithExtendedAttributes ">" ";";
    ReadWriteSetlike ::= SetlikeRest;
    SetlikeRest ::= "setlike" "<" TypeWithExtendedAttributes ">" ";";

    Namespace ::= "namespace" identifier "{" NamespaceMembers "}" ";";
    NamespaceMembers ::= ExtendedAttributeList NamespaceMember NamespaceMembers | ();
    NamespaceMember ::= RegularOperation | "readonly" AttributeRest | Const;
    Dictionary ::= "dictionary" identifier Inheritance "{" DictionaryMembers "}" ";";
    DictionaryMembers ::= DictionaryMember DictionaryMembers | ();
    DictionaryMember ::= ExtendedAttributeList DictionaryMemberRest;
    DictionaryMemberRest ::=
        | "required" TypeWithExtendedAttributes identifier ";"
        | Type identifier Default ";";
    PartialDictionary ::= "dictionary" identifier "{" DictionaryMembers "}" ";";
    Default ::= "=" DefaultValue | ();
    Enum ::= "enum" identifier "{" EnumValueList "}" ";";
    EnumValueList ::= string EnumValueListComma;
    EnumValueListComma ::= "," EnumValueListString | ();
    EnumValueListString ::= string EnumValueListComma | ();
    CallbackRest ::= identifier "=" Type "(" ArgumentList ")" ";";
    Typedef ::= "typedef" TypeWithExtendedAttributes identifier ";";

    #[label("a type")]
    Type ::= SingleType | UnionType Null;
    TypeWithExtendedAttributes ::= ExtendedAttributeList Type;
    SingleType ::= DistinguishableType | "any" | PromiseType;
    UnionType ::= "(" UnionMemberType "or" UnionMemberType UnionMemberTypes ")";
    UnionMemberType ::= ExtendedAttributeList DistinguishableType | UnionType Null;
    UnionMemberTypes ::= "or" UnionMemberType UnionMemberTypes | ();
    DistinguishableType ::=
        | PrimitiveType Null
        | StringType Null
        | identifier Null
        | "sequence" "<" TypeWithExtendedAttributes ">" Null
        | "async_sequence" "<" TypeWithExtendedAttributes ">" Null
        | "object" Null
        | "symbol" Null
        | BufferRelatedType Null
        | "FrozenArray" "<" TypeWithExtendedAttributes ">" Null
        | "ObservableArray" "<" TypeWithExtendedAttributes ">" Null
        | RecordType Null
        | "undefined" Null;
    PrimitiveType ::=
        | UnsignedIntegerType | UnrestrictedFloatType | "boolean" | "byte" | "octet" | "bigint";
    UnrestrictedFloatType ::= "unrestricted" FloatType | FloatType;
    FloatType ::= "float" | "double";
    UnsignedIntegerType ::= "unsigned" IntegerType | IntegerType;
    IntegerType ::= "short" | "long" OptionalLong;
    OptionalLong ::= "long" | ();
    StringType ::= "ByteString" | "DOMString" | "USVString";
    PromiseType ::= "Promise" "<" Type ">";
    RecordType ::= "record" "<" StringType "," TypeWithExtendedAttributes ">";
    Null ::= "?" | ();
    BufferRelatedType ::=
        | "ArrayBuffer" | "SharedArrayBuffer" | "DataView" | "Int8Array" | "Int16Array"
        | "Int32Array" | "Uint8Array" | "Uint16Array" | "Uint32Array" | "Uint8ClampedArray"
        | "BigInt64Array" | "BigUint64Array" | "Float16Array" | "Float32Array" | "Float64Array";

    ExtendedAttributeList ::= "[" ExtendedAttribute ExtendedAttributes "]" | ();
    ExtendedAttributes ::= "," ExtendedAttribute ExtendedAttributes | ();
    ExtendedAttribute ::=
        | "(" ExtendedAttributeInner ")" ExtendedAttributeRest
        | "[" ExtendedAttributeInner "]" ExtendedAttributeRest
        | "{" ExtendedAttributeInner "}" ExtendedAttributeRest
        | Other ExtendedAttributeRest;
    ExtendedAttributeRest ::= ExtendedAttribute | ();
    ExtendedAttributeInner ::=
        | "(" ExtendedAttributeInner ")" ExtendedAttributeInner
        | "[" ExtendedAttributeInner "]" ExtendedAttributeInner
        | "{" ExtendedAttributeInner "}" ExtendedAttributeInner
        | OtherOrComma ExtendedAttributeInner
        | ();
    Other ::=
        | integer | decimal | identifier | string | other | "-" | "-Infinity" | "." | "..." | ":"
        | ";" | "<" | "=" | ">" | "?" | "*" | "ByteString" | "DOMString" | "FrozenArray"
        | "Infinity" | "NaN" | "ObservableArray" | "Promise" | "USVString" | "any" | "bigint"
        | "boolean" | "byte" | "double" | "false" | "float" | "long" | "null" | "object" | "octet"
        | "or" | "optional" | "record" | "sequence" | "short" | "symbol" | "true" | "unsigned"
        | "undefined" | ArgumentNameKeyword | BufferRelatedType;
    OtherOrComma ::= Other | ",";

    IdentifierList ::= identifier Identifiers;
    Identifiers ::= "," identifier Identifiers | ();
    IntegerList ::= integer Integers;
    Integers ::= "," integer Integers | ();

    // `ExtendedAttribute` takes almost any tokens. These are the forms that have a meaning.
    pub ExtendedAttributeNoArgs ::= identifier;
    pub ExtendedAttributeArgList ::= identifier "(" ArgumentList ")";
    pub ExtendedAttributeIdent ::= identifier "=" identifier;
    pub ExtendedAttributeString ::= identifier "=" string;
    pub ExtendedAttributeInteger ::= identifier "=" integer;
    pub ExtendedAttributeDecimal ::= identifier "=" decimal;
    pub ExtendedAttributeWildcard ::= identifier "=" "*";
    pub ExtendedAttributeIdentList ::= identifier "=" "(" IdentifierList ")";
    pub ExtendedAttributeIntegerList ::= identifier "=" "(" IntegerList ")";
    pub ExtendedAttributeNamedArgList ::= identifier "=" identifier "(" ArgumentList ")";
}

//! Lua's syntax tree. Names, numerals and strings are the source's own text, undecoded.

#[derive(Debug, Default, PartialEq)]
pub struct Block<'a> {
    pub stats: Vec<Stat<'a>>,
    /// The values of a final `return`.
    pub returns: Option<Vec<Exp<'a>>>,
}

#[derive(Debug, PartialEq)]
pub enum Stat<'a> {
    Empty,
    Assign(Vec<Var<'a>>, Vec<Exp<'a>>),
    Call(Box<Call<'a>>),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(Block<'a>),
    While(Box<(Exp<'a>, Block<'a>)>),
    Repeat(Box<(Block<'a>, Exp<'a>)>),
    /// Each condition with its block, then the `else` block.
    If(Vec<(Exp<'a>, Block<'a>)>, Option<Box<Block<'a>>>),
    NumericFor(Box<NumericFor<'a>>),
    GenericFor(Box<GenericFor<'a>>),
    Function(Box<(FuncName<'a>, FuncBody<'a>)>),
    LocalFunction(&'a str, Box<FuncBody<'a>>),
    /// Each name with its attribute, then the values.
    Local(Vec<(&'a str, Option<&'a str>)>, Vec<Exp<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct NumericFor<'a> {
    pub name: &'a str,
    pub start: Exp<'a>,
    pub limit: Exp<'a>,
    pub step: Option<Exp<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct GenericFor<'a> {
    pub names: Vec<&'a str>,
    pub values: Vec<Exp<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct FuncName<'a> {
    pub path: Vec<&'a str>,
    pub method: Option<&'a str>,
}

#[derive(Debug, PartialEq)]
pub struct FuncBody<'a> {
    pub parameters: Vec<&'a str>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Exp<'a> {
    Nil,
    False,
    True,
    Numeral(&'a str),
    String(&'a str),
    Vararg,
    Function(Box<FuncBody<'a>>),
    Table(Vec<Field<'a>>),
    Var(Var<'a>),
    Call(Box<Call<'a>>),
    /// Brackets matter in Lua: they cut a call's results down to one.
    Bracketed(Box<Exp<'a>>),
    Binary(BinOp, Box<(Exp<'a>, Exp<'a>)>),
    Unary(UnOp, Box<Exp<'a>>),
}

#[derive(Debug, PartialEq)]
pub enum Var<'a> {
    Name(&'a str),
    /// `table[key]`
    Index(Box<(Exp<'a>, Exp<'a>)>),
    /// `table.name`
    Member(Box<(Exp<'a>, &'a str)>),
}

/// `f{…}` and `f"…"` are calls with one argument.
#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub callee: Exp<'a>,
    pub method: Option<&'a str>,
    pub args: Vec<Exp<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Exp<'a>, Exp<'a>),
    Named(&'a str, Exp<'a>),
    Positional(Exp<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinOp {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnOp {
    Negate,
    Not,
    Length,
    BitNot,
}

impl<'a> Exp<'a> {
    #[inline]
    pub fn binary(left: Self, op: BinOp, right: Self) -> Self {
        Exp::Binary(op, Box::new((left, right)))
    }

    /// The operands through which a chain, such as `a + b + c` or `a.b().c`, goes on.
    fn links(&mut self) -> [Option<&mut Self>; 2] {
        match self {
            Exp::Binary(_, operands) => [Some(&mut operands.0), Some(&mut operands.1)],
            Exp::Unary(_, operand) => [Some(operand), None],
            Exp::Call(call) => [Some(&mut call.callee), None],
            Exp::Var(Var::Index(index)) => [Some(&mut index.0), None],
            Exp::Var(Var::Member(member)) => [Some(&mut member.0), None],
            _ => [None, None],
        }
    }

    /// Cuts off the operands that have links of their own. Most chains need no room in `spare`.
    fn unlink(&mut self, spare: &mut Vec<Self>) -> Option<Self> {
        let mut next = None;
        for operand in self.links().into_iter().flatten() {
            if operand.links()[0].is_some() {
                spare.extend(next.replace(std::mem::replace(operand, Exp::Nil)));
            }
        }
        next.or_else(|| spare.pop())
    }
}

/// The parser limits nesting but not the length of a chain, which is as deep a tree as it is
/// long. Rust's own recursive drop would overflow the stack on it.
impl Drop for Exp<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.links()[0].is_some() {
            let mut spare = Vec::new();
            let mut next = self.unlink(&mut spare);
            while let Some(mut exp) = next {
                next = exp.unlink(&mut spare);
            }
        }
    }
}

//! Formulas as trees, with nothing simplified: `x/x` is not 1, since it is undefined at 0.

mod display;

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use malachite::Rational;
use rustc_hash::FxHasher;

/// A function of one real argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Function {
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Exp,
    Ln,
    Log10,
}

impl Function {
    /// Its name in a `.ci` file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Abs => "abs",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Log10 => "log10",
        }
    }
}

/// The outermost operation of an [`Expression`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// An exact number.
    Number(Rational),
    /// A variable, a parameter or a definition.
    Name(String),
    /// The number π.
    Pi,
    /// 0 if there is no term.
    Sum(Vec<Expression>),
    /// 1 if there is no factor.
    Product(Vec<Expression>),
    /// Minus its operand.
    Negation(Expression),
    /// One over its operand.
    Reciprocal(Expression),
    /// A base and an exponent. An odd root of a negative base is the real one.
    Power(Expression, Expression),
    /// A function and its argument.
    Call(Function, Expression),
}

#[derive(Debug)]
struct Shared {
    node: Node,
    hash: u64,
    depth: usize,
    size: usize,
}

/// A formula. Clones share the tree, and equality ignores where it was written.
#[derive(Clone, Debug)]
pub struct Expression {
    shared: Arc<Shared>,
    place: Option<Range<usize>>,
}

impl Node {
    fn operands(&self) -> impl Iterator<Item = &Expression> {
        let (list, pair): (&[Expression], _) = match self {
            Self::Number(_) | Self::Name(_) | Self::Pi => (&[], [None, None]),
            Self::Sum(list) | Self::Product(list) => (list, [None, None]),
            Self::Negation(only) | Self::Reciprocal(only) | Self::Call(_, only) => {
                (&[], [Some(only), None])
            }
            Self::Power(base, exponent) => (&[], [Some(base), Some(exponent)]),
        };
        list.iter().chain(pair.into_iter().flatten())
    }
}

impl Expression {
    fn new(node: Node) -> Self {
        let mut hasher = FxHasher::default();
        node.hash(&mut hasher);
        let depth = 1 + node.operands().map(Self::depth).max().unwrap_or(0);
        let size = node.operands().map(Self::size).fold(1, usize::saturating_add);
        Self { shared: Arc::new(Shared { node, hash: hasher.finish(), depth, size }), place: None }
    }

    /// An exact number.
    pub fn number(value: impl Into<Rational>) -> Self {
        Self::new(Node::Number(value.into()))
    }

    /// A variable, a parameter or a definition.
    pub fn name(name: impl Into<String>) -> Self {
        Self::new(Node::Name(name.into()))
    }

    /// The number π.
    pub fn pi() -> Self {
        Self::new(Node::Pi)
    }

    /// The sum; a single term stands for itself.
    pub fn sum(terms: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(terms).map_or_else(|all| Self::new(Node::Sum(all)), |[only]| only)
    }

    /// The product; a single factor stands for itself. A long chain such as `a/b/c` stays shallow
    /// as one product of [reciprocals](Self::reciprocal).
    pub fn product(factors: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(factors)
            .map_or_else(|all| Self::new(Node::Product(all)), |[only]| only)
    }

    /// `-operand`.
    pub fn negation(operand: Self) -> Self {
        Self::new(Node::Negation(operand))
    }

    /// `1/operand`.
    pub fn reciprocal(operand: Self) -> Self {
        Self::new(Node::Reciprocal(operand))
    }

    /// `left - right`, or just `left` if `right` is the number 0.
    pub fn difference(left: Self, right: Self) -> Self {
        match right.node() {
            Node::Number(value) if *value == 0u32 => left,
            _ => Self::sum(vec![left, Self::negation(right)]),
        }
    }

    /// `numerator/denominator`.
    pub fn quotient(numerator: Self, denominator: Self) -> Self {
        Self::product(vec![numerator, Self::reciprocal(denominator)])
    }

    /// The multiple by `factor`, with no 1 written and the sign in front.
    #[must_use]
    pub fn times(self, factor: &Rational) -> Self {
        if *factor < 0u32 {
            Self::negation(self.times(&-factor))
        } else if *factor == 1u32 {
            self
        } else {
            Self::product(vec![Self::number(factor.clone()), self])
        }
    }

    /// `base^exponent`.
    pub fn power(base: Self, exponent: Self) -> Self {
        Self::new(Node::Power(base, exponent))
    }

    /// `function(argument)`.
    pub fn call(function: Function, argument: Self) -> Self {
        Self::new(Node::Call(function, argument))
    }

    /// Records the bytes of the text where this was written, for error messages.
    #[must_use]
    pub fn at(self, place: Range<usize>) -> Self {
        Self { place: Some(place), ..self }
    }

    /// The bytes of the text where this was written, if they were recorded.
    pub fn place(&self) -> Option<Range<usize>> {
        self.place.clone()
    }

    /// The outermost operation.
    pub fn node(&self) -> &Node {
        &self.shared.node
    }

    /// The levels of the tree. Printing and dropping recurse this deep, so readers limit it.
    pub fn depth(&self) -> usize {
        self.shared.depth
    }

    /// The nodes of the tree, a shared one counted at each use. Walking it takes this many steps.
    pub fn size(&self) -> usize {
        self.shared.size
    }

    /// The immediate parts.
    pub fn operands(&self) -> impl Iterator<Item = &Self> {
        self.node().operands()
    }

    /// Each use of a name, from left to right.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            loop {
                let next = pending.pop()?;
                if let Node::Name(name) = next.node() {
                    return Some(name.as_str());
                }
                let start = pending.len();
                pending.extend(next.operands());
                pending[start..].reverse();
            }
        })
    }

    /// Replaces each name that has an image, all at once.
    #[must_use]
    pub fn substitute(&self, image: &impl Fn(&str) -> Option<Self>) -> Self {
        let each = |list: &[Self]| list.iter().map(|part| part.substitute(image)).collect();
        let node = match self.node() {
            Node::Name(name) => return image(name).unwrap_or_else(|| self.clone()),
            Node::Number(_) | Node::Pi => return self.clone(),
            Node::Sum(terms) => Node::Sum(each(terms)),
            Node::Product(factors) => Node::Product(each(factors)),
            Node::Negation(only) => Node::Negation(only.substitute(image)),
            Node::Reciprocal(only) => Node::Reciprocal(only.substitute(image)),
            Node::Power(base, exponent) => {
                Node::Power(base.substitute(image), exponent.substitute(image))
            }
            Node::Call(function, argument) => Node::Call(*function, argument.substitute(image)),
        };
        Self { place: self.place(), ..Self::new(node) }
    }
}

impl PartialEq for Expression {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared, &other.shared)
            || self.shared.hash == other.shared.hash && self.node() == other.node()
    }
}

impl Eq for Expression {}

impl Hash for Expression {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shared.hash.hash(state);
    }
}

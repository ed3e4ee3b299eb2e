//! Parses the arithmetic of a computed column, such as `V*I` or `("T in" - T2) / 2`.

use thiserror::Error;

use crate::limits;

const DEEPEST: usize = 50;

/// An expression that cannot be read.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("expected {}", self.expected())]
pub struct ExpressionError {
    /// In characters, from 1.
    pub position: usize,
    pub wanted: &'static str,
}

impl ExpressionError {
    pub(super) fn expected(&self) -> String {
        format!("{} at character {} of the expression", self.wanted, self.position)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Least,
    Greatest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Negate,
    Abs,
    Sqrt,
    Exp,
    Ln,
    Log10,
    Sin,
    Cos,
}

/// One instruction for a stack machine.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Term {
    Number(f64),
    Column(String),
    Unary(Function),
    Binary(Operator),
}

/// Arithmetic over columns: `+ - * / ^`, brackets, `abs sqrt exp ln log10 sin cos min max` and `pi`.
///
/// A name with spaces or signs goes in quotes, single or double.
#[derive(Clone, Debug, PartialEq)]
pub struct Expression {
    /// In postfix order.
    pub(super) terms: Vec<Term>,
}

impl Expression {
    pub fn parse(text: &str) -> Result<Self, ExpressionError> {
        if text.chars().count() > limits::EXPRESSION_LENGTH {
            return Err(ExpressionError {
                position: limits::EXPRESSION_LENGTH,
                wanted: "the end (the limit of length)",
            });
        }
        let mut parser = Parser { text, rest: text, depth: 0, terms: Vec::new() };
        parser.sum()?;
        if !parser.rest.trim().is_empty() {
            return Err(parser.expected("an operator (a name with spaces goes in quotes)"));
        }
        Ok(Self { terms: parser.terms })
    }

    pub(super) fn has_numbers(&self) -> bool {
        self.terms.iter().any(|term| matches!(term, Term::Number(_)))
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    terms: Vec<Term>,
}

type Parsed = Result<(), ExpressionError>;

impl Parser<'_> {
    fn expected(&self, wanted: &'static str) -> ExpressionError {
        let done = &self.text[..self.text.len() - self.rest.trim_start().len()];
        ExpressionError { position: done.chars().count() + 1, wanted }
    }

    fn eat(&mut self, any: &[&str]) -> bool {
        let rest = any.iter().find_map(|sign| self.rest.trim_start().strip_prefix(sign));
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn require(&mut self, sign: &str, wanted: &'static str) -> Parsed {
        if self.eat(&[sign]) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    /// Operands joined from the left by two operators of one rank.
    fn chain(&mut self, operand: fn(&mut Self) -> Parsed, operators: [(&[&str], Operator); 2]) -> Parsed {
        operand(self)?;
        while let Some((_, operator)) = operators.into_iter().find(|(signs, _)| self.eat(signs)) {
            operand(self)?;
            self.terms.push(Term::Binary(operator));
        }
        Ok(())
    }

    fn sum(&mut self) -> Parsed {
        self.chain(Self::product, [(&["+"], Operator::Add), (&["-", "−"], Operator::Subtract)])
    }

    fn product(&mut self) -> Parsed {
        self.chain(Self::signed, [(&["*", "×", "·"], Operator::Multiply), (&["/"], Operator::Divide)])
    }

    /// A power binds tighter than a sign, and from the right: `-2^2` is -4.
    fn signed(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self.expected("fewer nested brackets"));
        }
        if self.eat(&["-", "−"]) {
            self.signed()?;
            self.terms.push(Term::Unary(Function::Negate));
        } else {
            self.eat(&["+"]);
            self.operand()?;
            if self.eat(&["^", "**"]) {
                self.signed()?;
                self.terms.push(Term::Binary(Operator::Power));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn operand(&mut self) -> Parsed {
        self.rest = self.rest.trim_start();
        if self.eat(&["("]) {
            self.sum()?;
            return self.require(")", "a closing bracket");
        }
        let term = match self.rest.chars().next() {
            Some(quote @ ('"' | '\'' | '`')) => {
                let (name, rest) =
                    self.rest[1..].split_once(quote).ok_or_else(|| self.expected("a closed quote"))?;
                self.rest = rest;
                Term::Column(name.to_owned())
            }
            Some('0'..='9' | '.') => {
                let (value, length) =
                    fast_float2::parse_partial(self.rest).map_err(|_| self.expected("a number"))?;
                self.rest = &self.rest[length..];
                Term::Number(value)
            }
            Some(first) if first.is_alphabetic() || first == '_' => return self.name(),
            _ => return Err(self.expected("a number or a column")),
        };
        self.terms.push(term);
        Ok(())
    }

    fn name(&mut self) -> Parsed {
        let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.');
        let (name, rest) = self.rest.split_at(self.rest.find(|c| !is_in_name(c)).unwrap_or(self.rest.len()));
        let term = match name {
            "pi" => Term::Number(std::f64::consts::PI),
            _ if !rest.trim_start().starts_with('(') => Term::Column(name.to_owned()),
            "abs" => Term::Unary(Function::Abs),
            "sqrt" => Term::Unary(Function::Sqrt),
            "exp" => Term::Unary(Function::Exp),
            "ln" => Term::Unary(Function::Ln),
            "log10" => Term::Unary(Function::Log10),
            "sin" => Term::Unary(Function::Sin),
            "cos" => Term::Unary(Function::Cos),
            "min" => Term::Binary(Operator::Least),
            "max" => Term::Binary(Operator::Greatest),
            _ => return Err(self.expected("one of abs, sqrt, exp, ln, log10, sin, cos, min and max")),
        };
        self.rest = rest;
        if matches!(term, Term::Unary(_) | Term::Binary(_)) {
            self.require("(", "an opening bracket")?;
            self.sum()?;
            if matches!(term, Term::Binary(_)) {
                self.require(",", "a comma and a second value")?;
                self.sum()?;
            }
            self.require(")", "a closing bracket")?;
        }
        self.terms.push(term);
        Ok(())
    }
}

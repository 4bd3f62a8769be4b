//! Expressions by recursive descent, with a loop for each level of precedence.

use harness::expr::{Token, divide};

pub fn evaluate(mut tokens: &[Token]) -> Option<i64> {
    sum(&mut tokens).filter(|_| tokens.is_empty())
}

fn sum(tokens: &mut &[Token]) -> Option<i64> {
    let mut value = product(tokens)?;
    loop {
        value = match tokens.first() {
            Some(Token::Plus) => value.wrapping_add(product(skip(tokens))?),
            Some(Token::Minus) => value.wrapping_sub(product(skip(tokens))?),
            _ => return Some(value),
        };
    }
}

#[inline(always)]
fn product(tokens: &mut &[Token]) -> Option<i64> {
    let mut value = factor(tokens)?;
    loop {
        value = match tokens.first() {
            Some(Token::Times) => value.wrapping_mul(factor(skip(tokens))?),
            Some(Token::Div) => divide(value, factor(skip(tokens))?),
            _ => return Some(value),
        };
    }
}

#[inline(always)]
fn factor(tokens: &mut &[Token]) -> Option<i64> {
    let mut sign = 1_i64;
    loop {
        match tokens.split_off_first()? {
            Token::Int(value) => return Some(value.wrapping_mul(sign)),
            Token::Minus => sign = -sign,
            Token::Open => {
                let value = sum(tokens)?;
                return matches!(tokens.split_off_first()?, Token::Close).then(|| value.wrapping_mul(sign));
            }
            _ => return None,
        }
    }
}

fn skip<'a, 't>(tokens: &'a mut &'t [Token]) -> &'a mut &'t [Token] {
    tokens.split_off_first();
    tokens
}

use super::Input;
use crate::Result;

type Named<'a, 'p, T> = (&'p str, &'p dyn Fn(&'a str) -> Option<T>);

/// Fails unless `ll1` accepts every text and all the others give the same value for it.
pub fn agree<'a, T: PartialEq>(
    inputs: &'a [Input],
    ll1: impl Fn(&'a str) -> Option<T>,
    others: &[Named<'a, '_, T>],
) -> Result {
    for input in inputs {
        for (index, text) in input.texts.iter().enumerate() {
            let place = || format!("text {} of {}", index + 1, input.name);
            let ours = ll1(text).ok_or_else(|| format!("ll1 refuses {}", place()))?;
            for (name, parse) in others {
                if parse(text).as_ref() != Some(&ours) {
                    return Err(format!("ll1 and {name} disagree on {}", place()).into());
                }
            }
        }
    }
    Ok(())
}

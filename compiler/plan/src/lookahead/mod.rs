//! Decides a choice that the next token does not, for `#[lookahead]` and `#[ordered]`.
//!
//! The rival branches, here called *ways*, are followed through the whole plan at once, token by
//! token, until one is left. That is a subset construction, and its result is an automaton over the
//! coming tokens. A function does not know who called it, so whatever follows any call of it is
//! taken to follow this one.
//!
//! | Module | Job |
//! |---|---|
//! | `paths` | Joins all functions into one graph |
//! | `facts` | Says which points of it can end at once, and how many brackets each has to close |
//! | `positions` | A point with a stack of calls, and how a stack is kept finite |
//! | `walk` | Follows the ways to their next tokens |
//! | `cover` | Proves that one point accepts all that another does |
//! | `order` | The same for positions, which lets an earlier way drop a later one |
//! | `automaton` | Makes the states, as they are asked for |
//! | `kernels` | Drops the positions of a state that order may, and finds those that clash |
//! | `passing` | Passes over a group of brackets, or a rule, in one move |
//! | `search` | Finds how far a choice must look |
//! | `far` | Finds which brackets it must look into, if a few tokens do not decide |
//! | `spelling` | Gives tokens for a rule that was passed over, for messages |
//! | `states` | Writes the states that are needed as those of a program |

mod automaton;
mod cover;
mod facts;
mod far;
mod kernels;
mod order;
mod passing;
mod paths;
mod positions;
mod search;
mod spelling;
mod states;
mod walk;

pub(super) use search::{Analyser, Contest, Undecided, Way};
pub(super) use states::Decided;

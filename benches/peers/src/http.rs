//! A request's head by `httparse`, with its SIMD paths. Its fields go to an array on the stack, which
//! is not cleared first, so it allocates nothing.

use std::mem::MaybeUninit;

use httparse::{Request, Status};

/// Gives what `view` makes of the head and of its length.
pub fn head<T>(input: &[u8], view: impl FnOnce(&Request<'_, '_>, usize) -> T) -> Option<T> {
    let (mut fields, mut request) = ([MaybeUninit::uninit(); 64], Request::new(&mut []));
    match request.parse_with_uninit_headers(input, &mut fields) {
        Ok(Status::Complete(length)) => Some(view(&request, length)),
        Ok(Status::Partial) | Err(_) => None,
    }
}

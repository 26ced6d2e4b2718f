//! Dates and times, with the ranges of RFC 3339. They print in its form.

use std::fmt;

#[derive(Debug, PartialEq)]
pub enum DateTime {
    Offset(Date, Time, Offset),
    Local(Date, Time),
    LocalDate(Date),
    LocalTime(Time),
}

#[derive(Debug, PartialEq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Debug, PartialEq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

#[derive(Debug, PartialEq)]
pub enum Offset {
    Zulu,
    Minutes(i16),
}

impl Date {
    pub fn new(year: u16, month: u8, day: u8) -> Result<Date, String> {
        let is_leap =
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let days = match month {
            2 if is_leap => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        Ok(Date { year, month: within("month", month, 1, 12)?, day: within("day", day, 1, days)? })
    }
}

impl Time {
    /// `fraction` has the digits after the point. TOML asks that any too many be cut off.
    pub fn new(hour: u8, minute: u8, second: u8, fraction: &str) -> Result<Time, String> {
        let digits = fraction.bytes().chain(std::iter::repeat(b'0')).take(9);
        Ok(Time {
            hour: within("hour", hour, 0, 23)?,
            minute: within("minute", minute, 0, 59)?,
            // Second 60 is a leap second.
            second: within("second", second, 0, 60)?,
            nanosecond: digits.fold(0, |number, digit| 10 * number + u32::from(digit - b'0')),
        })
    }
}

impl Offset {
    pub fn new(sign: i16, hour: u8, minute: u8) -> Result<Offset, String> {
        let (hour, minute) = (within("hour", hour, 0, 23)?, within("minute", minute, 0, 59)?);
        Ok(Offset::Minutes(sign * (60 * i16::from(hour) + i16::from(minute))))
    }
}

fn within(what: &str, value: u8, least: u8, most: u8) -> Result<u8, String> {
    if (least..=most).contains(&value) {
        Ok(value)
    } else {
        Err(format!("the {what} is {value:02}, but must be from {least:02} to {most:02}"))
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DateTime::Offset(date, time, offset) => write!(f, "{date}T{time}{offset}"),
            DateTime::Local(date, time) => write!(f, "{date}T{time}"),
            DateTime::LocalDate(date) => write!(f, "{date}"),
            DateTime::LocalTime(time) => write!(f, "{time}"),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        if self.nanosecond > 0 {
            write!(f, ".{}", format!("{:09}", self.nanosecond).trim_end_matches('0'))?;
        }
        Ok(())
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Offset::Minutes(minutes) = *self else { return f.write_str("Z") };
        let sign = if minutes < 0 { '-' } else { '+' };
        write!(f, "{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
    }
}

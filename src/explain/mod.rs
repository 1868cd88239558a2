//! Answers to "why" and "what if". Each comes from a solve or a proof.

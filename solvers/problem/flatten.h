#pragma once

/// Has all that a hot function calls compiled into it. With the sanitizers' guards in every copy,
/// that would take minutes.
#ifdef __SANITIZE_ADDRESS__
#define QUOIN_FLATTEN
#else
#define QUOIN_FLATTEN [[gnu::flatten]]
#endif

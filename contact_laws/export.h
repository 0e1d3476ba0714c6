#pragma once

/// Marks a function that other programs may call in libquoin.so. It is then kept for ever.
#define QUOIN_EXPORT [[gnu::visibility("default")]]

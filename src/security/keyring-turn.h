#pragma once

#include <glib.h>

/* Private to security/. libsecret's file backend, which a Flatpak uses, reads its file once and
 * writes back what it holds, so two threads or processes would undo each other's changes. A turn
 * excludes them, and has the file read anew if one of them has changed it. */
typedef struct TolarKeyringTurn TolarKeyringTurn;

TolarKeyringTurn *tolar_keyring_turn_take (void);
void tolar_keyring_turn_end (TolarKeyringTurn *turn);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TolarKeyringTurn, tolar_keyring_turn_end)

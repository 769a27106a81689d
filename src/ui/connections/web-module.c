#include "ui/connections/web-module.h"

#include <sys/resource.h>
#include <webkit/webkit.h>

static gboolean
on_policy (WebKitWebView *view, WebKitPolicyDecision *decision, WebKitPolicyDecisionType type,
           const UiWebHooks *hooks)
{
  if (type == WEBKIT_POLICY_DECISION_TYPE_RESPONSE)
    return FALSE;

  WebKitNavigationAction *action = webkit_navigation_policy_decision_get_navigation_action (
      WEBKIT_NAVIGATION_POLICY_DECISION (decision));
  if (!hooks->stops_at (GTK_WIDGET (view),
                        webkit_uri_request_get_uri (webkit_navigation_action_get_request (action))))
    return FALSE;
  webkit_policy_decision_ignore (decision);
  return TRUE;
}

static void
on_load_changed (WebKitWebView *view, WebKitLoadEvent event, const UiWebHooks *hooks)
{
  if (event == WEBKIT_LOAD_COMMITTED)
    hooks->on_arrived (GTK_WIDGET (view), webkit_web_view_get_uri (view));
}

static gboolean
on_load_failed (WebKitWebView *view, WebKitLoadEvent event, const char *address, GError *error,
                const UiWebHooks *hooks)
{
  if (error->domain != WEBKIT_POLICY_ERROR &&
      !g_error_matches (error, WEBKIT_NETWORK_ERROR, WEBKIT_NETWORK_ERROR_CANCELLED))
    hooks->on_failed (GTK_WIDGET (view), error->message);
  return TRUE;
}

static gboolean
on_untrusted (WebKitWebView *view, const char *address, GTlsCertificate *certificate,
              GTlsCertificateFlags flags, const UiWebHooks *hooks)
{
  g_autoptr (GUri) uri = g_uri_parse (address, G_URI_FLAGS_ENCODED, NULL);

  if (uri && hooks->trusts (GTK_WIDGET (view), address, certificate)) {
    webkit_network_session_allow_tls_certificate_for_host (
        webkit_web_view_get_network_session (view), certificate, g_uri_get_host (uri));
    webkit_web_view_load_uri (view, address);
  } else {
    hooks->on_failed (GTK_WIDGET (view), NULL);
  }
  return TRUE;
}

static void guard (WebKitWebView *view, const UiWebHooks *hooks);

/* A related view shares its opener's ephemeral session, and can report back to it. */
static GtkWidget *
on_create (WebKitWebView *opener, WebKitNavigationAction *action, const UiWebHooks *hooks)
{
  if (hooks->stops_at (GTK_WIDGET (opener),
                       webkit_uri_request_get_uri (webkit_navigation_action_get_request (action))))
    return NULL;

  WebKitWebView *popup = g_object_new (WEBKIT_TYPE_WEB_VIEW, "related-view", opener, "settings",
                                       webkit_web_view_get_settings (opener), NULL);
  guard (popup, hooks);
  g_signal_connect (popup, "ready-to-show", G_CALLBACK (hooks->on_popup_ready), NULL);
  g_signal_connect (popup, "close", G_CALLBACK (hooks->on_popup_closed), NULL);
  hooks->on_popup_made (GTK_WIDGET (opener), GTK_WIDGET (popup));
  return GTK_WIDGET (popup);
}

static void
guard (WebKitWebView *view, const UiWebHooks *hooks)
{
  g_signal_connect (view, "create", G_CALLBACK (on_create), (gpointer) hooks);
  g_signal_connect (view, "decide-policy", G_CALLBACK (on_policy), (gpointer) hooks);
  g_signal_connect (view, "load-changed", G_CALLBACK (on_load_changed), (gpointer) hooks);
  g_signal_connect (view, "load-failed", G_CALLBACK (on_load_failed), (gpointer) hooks);
  g_signal_connect (view, "load-failed-with-tls-errors", G_CALLBACK (on_untrusted),
                    (gpointer) hooks);
}

GtkWidget *
ui_web_view_new (const char *address, const UiWebHooks *hooks)
{
  /* In a sandbox without RealtimeKit, WebKit limits real-time work to nothing and then makes
   * threads real-time where it may, for which the kernel kills the program. */
  setrlimit (RLIMIT_RTPRIO, &(struct rlimit){ 0, 0 });

  g_autoptr (WebKitNetworkSession) session = webkit_network_session_new_ephemeral ();
  WebKitWebView *view = g_object_new (WEBKIT_TYPE_WEB_VIEW, "network-session", session, NULL);

  /* A login page needs no GPU, and some drivers leave it blank. */
  webkit_settings_set_hardware_acceleration_policy (webkit_web_view_get_settings (view),
                                                    WEBKIT_HARDWARE_ACCELERATION_POLICY_NEVER);
  guard (view, hooks);
  webkit_web_view_load_uri (view, address);
  return GTK_WIDGET (view);
}

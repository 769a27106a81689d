#include "services/workspace.h"
#include "ui/app/application.h"

int
main (int argc, char **argv)
{
  tolar_services_init ();

  g_autoptr (GApplication) application = ui_application_new ();
  return g_application_run (application, argc, argv);
}

#pragma once

#include <adwaita.h>

GApplication *ui_application_new (void);

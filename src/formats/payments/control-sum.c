#include "formats/payments/control-sum.h"

#include <string.h>

gboolean
tolar_control_sum_add (TolarMoney *sum, TolarMoney amount, GError **error)
{
  g_autofree char *text = tolar_money_to_string (amount);

  return tolar_money_parse (text, TOLAR_CONTROL_CURRENCY, &amount, error) &&
         tolar_money_add (sum, amount, error);
}

char *
tolar_control_sum_to_string (TolarMoney sum)
{
  char *text = tolar_money_to_string (sum);

  if (sum.minor % 10 == 0)
    text[strlen (text) - 1] = '\0';
  return text;
}

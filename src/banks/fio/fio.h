#pragma once

#include "banks/bank.h"

extern const TolarBank tolar_bank_fio;

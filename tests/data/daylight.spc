#INCLUDE atoms.kpp

#DEFVAR
  O3 = 3O;  O = O;  NO = N + O;  NO2 = N + 2O;  OH = O + H;  HO2 = H + 2O;
  HNO3 = H + N + 3O;  H2O2 = 2H + 2O;  CO = C + O;
  RH = IGNORE;  { a lumped hydrocarbon }
#DEFFIX
  O2 = 2O;  H2O = 2H + O;  M = IGNORE;

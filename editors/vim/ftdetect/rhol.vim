autocmd BufRead,BufNewFile *.rhol setfiletype rhol

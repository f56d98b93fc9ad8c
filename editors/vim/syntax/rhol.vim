" Vim syntax for rhol scripts. Commands and tactics are not reserved, so they are known by position.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

let s:commands = 'abort\|axiom\|axioms\|by\|check\|const\|cost\|datatype\|dcc\|def\|edit\|eval\|example\|exercise\|fail\|goals\|help\|hint\|history\|import\|inductive\|infix\|infixl\|infixr\|lemma\|levels\|load\|mutual\|print\|proof\|qed\|quit\|record\|redo\|refinement\|relational\|relcost\|reload\|restart\|save\|search\|tactic\|theorem\|tree\|type\|undo'
let s:reserved = 'as\|by\|case\|decreasing\|else\|end\|exists\|forall\|fun\|generalizing\|if\|in\|let\|letrec\|not\|of\|proof\|qed\|rec\|then\|using\|where\|with'
let s:tacticals = 'all\|first\|repeat\|try'
let s:tactic = '\K\k*\%(\*\|-\k\+\)*'

syntax iskeyword @,48-57,_,39,192-255
syntax sync fromstart

syntax match rholOperator '[-+*/%<>=?~|&!@#$^\\∧∨¬→⇒↔⇔↦≤≥≠≺⊢∼×]'
syntax match rholKeyword '[λΛΠ∀∃]'
syntax match rholNumber '\<\d\+\>'
syntax match rholTypeVar "\<'\k\+"
syntax match rholConstant '\<\%(True\|False\|Inl\|Inr\|tt\|ff\|true\|false\|None\|Some\|S\)\>\|[⊤⊥]'
syntax match rholType '\<\%(bool\|int\|list\|nat\|option\|prop\|rat\|string\|unit\)\>\|[ℕ𝔹]'
syntax region rholString start='"' skip='\\.' end='"' oneline
execute 'syntax match rholKeyword "\<\%(' . s:reserved . '\)\>"'
execute 'syntax match rholCommand "\c\%(^\s*\|\<fail\s\+\)\@20<=\%(' . s:commands . '\)\>"'

execute 'syntax match rholTactic "' . s:tactic . '" contained'
execute 'syntax match rholStepStart "\c\%(^\s*\|{\s*\)\@80<=' . s:tactic . '" contained'
execute 'syntax match rholTactical "\c\<\%(' . s:tacticals . '\)\>-\@!" contained nextgroup=rholTactical,rholTactic,rholSorry skipwhite'
syntax match rholSequence ';' nextgroup=rholTactical,rholTactic,rholSorry skipwhite skipnl
syntax match rholCommand '\<by\>-\@!' nextgroup=rholTactical,rholTactic,rholSorry skipwhite skipnl
syntax match rholSorry '\c\<sorry\>'
syntax region rholProof matchgroup=rholCommand start='\c\<proof\>' end='\c\<\%(qed\|abort\)\>'
      \ contains=ALLBUT,rholTactic,rholProof fold

syntax match rholComment '--.*' contains=@Spell
syntax region rholBlockComment start='(\*' end='\*)' contains=rholBlockComment,@Spell
syntax region rholBlockComment start='(∗\%(\s*)\)\@!' end='[*∗])' contains=rholBlockComment,@Spell

highlight default link rholCommand Statement
highlight default link rholKeyword Keyword
highlight default link rholTactical Keyword
highlight default link rholTactic Function
highlight default link rholStepStart Function
highlight default link rholSorry Error
highlight default link rholOperator Operator
highlight default link rholNumber Number
highlight default link rholConstant Constant
highlight default link rholType Type
highlight default link rholTypeVar Type
highlight default link rholString String
highlight default link rholComment Comment
highlight default link rholBlockComment Comment

let b:current_syntax = 'rhol'

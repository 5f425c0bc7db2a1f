;;; Runs after the manual's lines, with a broken file open.  -*- lexical-binding: t -*-
;;; Prints what the editor saw as JSON.

(require 'cl-lib)
(require 'json)

(defun wait-for (what condition)
  (cl-loop repeat 1200
           when (funcall condition) return t
           do (accept-process-output nil 0.05)
           finally (error "Timed out waiting for %s" what)))

;; In batch mode there is no command loop to start Eglot or Flymake.
(run-hooks 'post-command-hook)
(wait-for "the server" #'eglot-current-server)
(wait-for "a diagnostic" (lambda () (flymake-start) (flymake-diagnostics)))

(let* ((found (car (flymake-diagnostics)))
       (start (flymake-diagnostic-beg found))
       (marked (buffer-substring-no-properties start (flymake-diagnostic-end found)))
       (eglot-confirm-server-initiated-edits nil))
  (cl-letf (((symbol-function 'completing-read) (lambda (_prompt choices &rest _) (caar choices))))
    (eglot-code-actions start start "quickfix" t))
  (eglot-format-buffer)
  (save-buffer)
  (princ (json-encode `((marked . ,marked) (message . ,(flymake-diagnostic-text found))))))

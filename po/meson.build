i18n.gettext('tolar', preset: 'glib')
